using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class WordCountCommand() : TextCommand("wc", "Count lines, words and bytes")
{
    private static readonly CommandOption Lines = new('l', "lines", "Count the line ends");
    private static readonly CommandOption Words = new('w', "words", "Count the words");
    private static readonly CommandOption Characters = new('m', "chars", "Count the characters; a line end is one");
    private static readonly CommandOption Bytes = new('c', "bytes", "Count the bytes as they are stored");
    private static readonly CommandOption Longest = new('L', "max-line-length", "Count the characters of the longest line");

    public override IReadOnlyList<CommandOption> Options => [Lines, Words, Characters, Bytes, Longest];

    protected override void Run(CommandContext context, FileWork work)
    {
        CommandOption[] wanted = Options.Any(context.Has) ? [.. Options.Where(context.Has)] : [Lines, Words, Bytes];
        var table = new Table { RightAligned = [.. Enumerable.Range(0, wanted.Length)] };
        long[] totals = new long[wanted.Length];
        Input.ForEach(work, context.Arguments, input =>
        {
            long[] counts = Count(context, input, wanted);
            totals =
                [.. counts.Select((count, index) => wanted[index] == Longest ? Math.Max(totals[index], count) : totals[index] + count)];
            table.Add([.. counts.Cast<object>(), context.Arguments.Count > 0 ? input.Source.Typed : ""]);
        });
        if (context.Arguments.Count > 1)
        {
            table.Add([.. totals.Cast<object>(), ("total", Tint.Muted)]);
        }

        table.WriteTo(context);
    }

    private static long[] Count(CommandContext context, Input input, CommandOption[] wanted)
    {
        const int ContinuationMask = 0xC0;
        const int Continuation = 0x80;
        if (wanted is [var only] && only == Bytes)
        {
            input.Skip(long.MaxValue);
            return [input.Position];
        }

        long lines = 0, words = 0, characters = 0, lineStart = 0, longest = 0;
        bool needsCharacters = wanted.Contains(Characters) || wanted.Contains(Longest);
        bool needsEachByte = needsCharacters || wanted.Contains(Words);
        bool followsSpace = true;
        void Take(ReadOnlySpan<byte> chunk)
        {
            lines += chunk.Count((byte)'\n');
            foreach (byte next in needsEachByte ? chunk : [])
            {
                bool isSpace = next is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r');
                words += followsSpace && !isSpace ? 1 : 0;
                characters += (next & ContinuationMask) != Continuation ? 1 : 0;
                lineStart = next == '\n' ? characters : lineStart;
                longest = Math.Max(longest, characters - lineStart);
                followsSpace = isSpace;
            }
        }

        if (needsCharacters)
        {
            Chunks.ReadAsUtf8(CleanText.Open(input), context.Legacy, Take);
        }
        else
        {
            Chunks.Read(CleanText.Open(input), Take);
        }

        return Array.ConvertAll(wanted, option => option.Letter switch
        {
            'l' => lines,
            'w' => words,
            'm' => characters,
            'L' => longest,
            _ => input.Position,
        });
    }
}
