using System.Text;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class TranslateCommand() : TextCommand("tr", "Replace or drop characters")
{
    private const int ByteValues = 256;
    private const int Dropped = -1;

    private static readonly CommandOption Delete = new('d', "delete", "Drop the characters of the set");
    private static readonly CommandOption Squeeze = new('s', "squeeze-repeats", "Keep one of each run of those in the last set");
    private static readonly CommandOption Complement = new('c', "complement", "Mean all that are not in the set") { OtherLetter = 'C' };
    private static readonly CommandOption Truncate = new('t', "truncate-set1", "Leave those alone that have no replacement");

    public override string Arguments => "SET [REPLACEMENTS]";

    public override IReadOnlyList<CommandOption> Options => [Delete, Squeeze, Complement, Truncate];

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => """
        It reads standard input. A set may have ranges, classes and escapes: tr a-z A-Z, tr -d '\r', tr -s '[:space:]' '\n'
        With sets in ASCII it works on bytes, and otherwise on characters.
        """;

    protected override void Run(CommandContext context, FileWork work)
    {
        CheckCount(context);
        bool takesBytes = context.Arguments.All(set => Ascii.IsValid(set));
        List<int> first = CharacterList.Parse(context.Arguments[0]);
        HashSet<int> members = [.. first];
        bool IsInFirst(int character) => members.Contains(character) != context.Has(Complement);
        first = context.Has(Complement) ? [.. Enumerable.Range(0, ByteValues).Where(IsInFirst)] : first;
        List<int>? second = context.Arguments is [_, string text] ? CharacterList.Parse(text, first.Count) : null;
        Func<int, int> replace = context.Has(Delete)
            ? character => IsInFirst(character) ? Dropped : character
            : CreateReplacer(context, first, second, IsInFirst);
        Func<int, bool> isInLast = second is null ? IsInFirst : second.ToHashSet().Contains;
        Func<int, bool> isSqueezed = context.Has(Squeeze) ? isInLast : _ => false;
        Input.ForEach(work, [], input => Translate(work, TextInput.OpenMarked(input), takesBytes, replace, isSqueezed));
    }

    private static void CheckCount(CommandContext context)
    {
        bool hasSecond = context.Arguments.Count > 1;
        if (!hasSecond && context.Has(Delete) == context.Has(Squeeze))
        {
            throw new UsageException("REPLACEMENTS is missing");
        }

        if (hasSecond && context.Has(Delete) && !context.Has(Squeeze))
        {
            throw new UsageException("-d takes one set");
        }
    }

    private static Func<int, int> CreateReplacer(CommandContext context, List<int> first, List<int>? second, Func<int, bool> isInFirst)
    {
        if (second is null || (second.Count == 0 && (first.Count == 0 || context.Has(Truncate))))
        {
            return character => character;
        }

        if (second.Count == 0)
        {
            throw new UsageException("REPLACEMENTS is empty; -d drops characters");
        }

        Dictionary<int, int> pairs = [];
        for (int index = 0; index < first.Count; index++)
        {
            pairs[first[index]] = index < second.Count ? second[index] : context.Has(Truncate) ? first[index] : second[^1];
        }

        return character => pairs.TryGetValue(character, out int other) ? other : isInFirst(character) ? second[^1] : character;
    }

    private static void Translate(FileWork work, Stream input, bool takesBytes, Func<int, int> replace, Func<int, bool> isSqueezed)
    {
        int[] table = [.. Enumerable.Range(0, ByteValues).Select(replace)];
        int previous = Dropped;
        bool Keeps(int character)
        {
            bool isKept = character != Dropped && (character != previous || !isSqueezed(character));
            previous = isKept ? character : previous;
            return isKept;
        }

        if (takesBytes)
        {
            byte[] result = new byte[Chunks.Size];
            Chunks.Read(input, chunk =>
            {
                int count = 0;
                foreach (byte next in chunk)
                {
                    if (Keeps(table[next]))
                    {
                        result[count++] = (byte)table[next];
                    }
                }

                work.Output.Write(result.AsSpan(0, count));
            });
            return;
        }

        Chunks.ReadAsUtf8(input, work.Context.Legacy, chunk =>
        {
            Span<byte> encoded = stackalloc byte[sizeof(int)];
            for (int length; !chunk.IsEmpty; chunk = chunk[length..])
            {
                Rune.DecodeFromUtf8(chunk, out Rune character, out length);
                int result = character.Value < ByteValues ? table[character.Value] : replace(character.Value);
                if (Keeps(result) && Rune.TryCreate(result, out character))
                {
                    work.Output.Write(encoded[..character.EncodeToUtf8(encoded)]);
                }
            }
        });
    }
}
