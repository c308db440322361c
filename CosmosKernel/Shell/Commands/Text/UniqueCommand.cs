using System.Text;
using CosmosKernel.Shell.Commands.Files;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class UniqueCommand() : TextCommand("uniq", "Drop lines that repeat the one before")
{
    private static readonly CommandOption Count = new('c', "count", "Put the number of repeats before each line");
    private static readonly CommandOption Repeated = new('d', "repeated", "Show only the lines that repeat");
    private static readonly CommandOption Unique = new('u', "unique", "Show only the others");
    private static readonly CommandOption IgnoreCase = new('i', "ignore-case", "In any case");
    private static readonly CommandOption SkipFields = new('f', "skip-fields", "Compare after so many fields", "COUNT");
    private static readonly CommandOption SkipCharacters = new('s', "skip-chars", "Compare after so many characters", "COUNT");
    private static readonly CommandOption Width = new('w', "check-chars", "Compare only so many characters", "COUNT");

    public override string Arguments => "[FILE [OUTPUT]]";

    public override IReadOnlyList<CommandOption> Options => [Count, Repeated, Unique, IgnoreCase, SkipFields, SkipCharacters, Width];

    public override string Details => "Only neighbours are compared, so sort first: sort list | uniq -c";

    protected override void Run(CommandContext context, FileWork work) => Input.ForEach(work, context.Arguments.Take(1), input =>
    {
        if (context.Arguments is not [_, not Input.StandardName and string output])
        {
            Filter(context, input, work.Output.Write);
            return;
        }

        work.ForEach([output], target => WholeFile.Write(target.RequireReplaceable(), expectedLength: 0, file =>
        {
            var buffered = new BufferedStream(file, Chunks.Size);
            Filter(context, input, buffered.Write);
            buffered.Flush();
        }));
    });

    private static void Filter(CommandContext context, Input input, Action<ReadOnlySpan<byte>> write)
    {
        Func<ReadOnlySpan<byte>, string>? keyOf = CreateKeyReader(context);
        StringComparison casing = context.Has(IgnoreCase) ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        (bool showsCount, bool dropsSingle, bool dropsRepeated) = (context.Has(Count), context.Has(Repeated), context.Has(Unique));
        byte[] first = [];
        string? firstKey = null;
        long repeats = 0;

        void EndRun()
        {
            if (repeats > 0 && !(repeats == 1 ? dropsSingle : dropsRepeated))
            {
                write(showsCount ? Encoding.ASCII.GetBytes($"{repeats,7} ") : []);
                write(first);
                write("\n"u8);
            }
        }

        for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line); repeats++)
        {
            string? key = keyOf?.Invoke(line);
            if (repeats == 0 || !(key is null ? line.SequenceEqual(first) : key.Equals(firstKey, casing)))
            {
                EndRun();
                context.Memory.Require(line.Length, "for so long a line");
                (first, firstKey, repeats) = (line.ToArray(), key, 0);
            }
        }

        EndRun();
    }

    /// <summary>Returns null if whole lines are compared as they are.</summary>
    private static Func<ReadOnlySpan<byte>, string>? CreateKeyReader(CommandContext context)
    {
        if (context.LastOf(IgnoreCase, SkipFields, SkipCharacters, Width) is null)
        {
            return null;
        }

        long fields = context.Number(SkipFields) ?? 0;
        long skipped = context.Number(SkipCharacters) ?? 0;
        long width = context.Number(Width) ?? long.MaxValue;
        return line =>
        {
            ReadOnlySpan<char> key = context.Legacy.Decode(line);
            for (long field = 0; field < fields && !key.IsEmpty; field++)
            {
                key = key.TrimStart(" \t");
                key = key.IndexOfAny(' ', '\t') is >= 0 and int end ? key[end..] : [];
            }

            key = key[(int)Math.Min(skipped, key.Length)..];
            return key[..(int)Math.Min(width, key.Length)].ToString();
        };
    }
}
