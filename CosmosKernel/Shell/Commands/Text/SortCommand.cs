using System.Text;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class SortCommand() : TextCommand("sort", "Sort lines")
{
    /// <summary>Small enough for the least memory, and for Ctrl+C to be seen soon.</summary>
    private const string UsualBuffer = "4M";
    private const long SmallestBuffer = 16 * 1024;

    /// <summary>Whatever -S says, the rest is left to /tmp and to the other commands of a pipeline.</summary>
    private const int MemoryShare = 3;

    private static readonly CommandOption Numeric = new('n', "numeric-sort", "By the number that each starts with");
    private static readonly CommandOption Human = new('h', "human-numeric-sort", "By sizes such as 2K and 1.5M");
    private static readonly CommandOption Version = new('V', "version-sort", "With the numbers in the text by their value");
    private static readonly CommandOption Check = new('c', "check", "Only check that the lines are in order");
    private static readonly CommandOption Reverse = new('r', "reverse", "Last first");
    private static readonly CommandOption IgnoreCase = new('f', "ignore-case", "In any case");
    private static readonly CommandOption Unique = new('u', "unique", "Keep only the first of those that are equal");
    private static readonly CommandOption Stable = new('s', "stable", "Keep lines with equal keys in their order");
    private static readonly CommandOption SkipBlanks = new('b', "ignore-leading-blanks", "Without the blanks at the start of a key");
    private static readonly CommandOption Key = new('k', "key", "By these fields: 2 is from the second on, 2,2 the second alone", "FIELDS");
    private static readonly CommandOption Separator = new('t', "field-separator", "What separates fields, in place of blanks", "TEXT");
    private static readonly CommandOption OutputFile = new('o', "output", "Write to this file, which may be one of those read", "FILE");
    private static readonly CommandOption Buffer = new('S', "buffer-size", $"The most memory to use, in place of {UsualBuffer}", "SIZE");
    private static readonly CommandOption Temporary = new('T', "temporary-directory", "Where the rest waits, if not in /tmp", "DIRECTORY");

    public override IReadOnlyList<CommandOption> Options =>
        [Numeric, Human, Version, Reverse, IgnoreCase, Unique, Stable, SkipBlanks, Key, Separator, Check, OutputFile, Buffer, Temporary];

    public override string Details =>
        "Each -k decides where those before it are equal. One with letters, as in -k2,2nr, ignores -b -f -n -r.";

    protected override void Run(CommandContext context, FileWork work)
    {
        LineOrder order = OrderOf(context);
        if (context.Has(Check))
        {
            Input.ForEach(work, context.Arguments, input => CheckOrder(input, order, mayRepeat: !context.Has(Unique)));
            return;
        }

        string? output = context.OnlyValue(OutputFile);
        long wanted = ByteCount.Parse(context.Value(Buffer) ?? UsualBuffer);
        long buffer = Math.Max(Math.Min(wanted, Math.Max(context.Memory.Available / MemoryShare, MemoryBudget.Step)), SmallestBuffer);
        string folder = context.ResolvePath(context.Value(Temporary) ?? Path.GetTempPath()).TrimEnd('/');
        using var sorter = new LineSorter(order, folder, buffer, context);
        Input.ForEach(work, context.Arguments, input =>
        {
            for (LineReader lines = input.ReadLines(); work.FailureCount == 0 && lines.TryRead(out ReadOnlySpan<byte> line);)
            {
                sorter.Add(line);
            }
        });

        // With a part of the lines missing, the result would mislead, and with -o it would replace them.
        if (work.FailureCount > 0)
        {
            return;
        }

        IEnumerable<LineOrder.Line> sorted = context.Has(Unique) ? WithoutRepeats(sorter.Sorted(), order) : sorter.Sorted();
        if (output is not null)
        {
            work.ForEach([output], target =>
                WholeFile.Write(target.RequireReplaceable(), expectedLength: 0, file => LineSorter.WriteLines(sorted, file)));
            return;
        }

        foreach (LineOrder.Line line in sorted)
        {
            work.Output.WriteLine(line.Text);
        }
    }

    private static void CheckOrder(Input input, LineOrder order, bool mayRepeat)
    {
        LineOrder.Line? previous = null;
        long number = 1;
        for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> text); number++)
        {
            LineOrder.Line line = order.Prepare(text);
            if (previous is not null && order.Compare(previous.Value, line) >= (mayRepeat ? 1 : 0))
            {
                throw new CommandException($"line {number} is out of order");
            }

            previous = line;
        }
    }

    private static LineOrder OrderOf(CommandContext context)
    {
        var whole = new SortKey
        {
            IsNumeric = context.Has(Numeric),
            IsSize = context.Has(Human),
            IsVersion = context.Has(Version),
            IsReversed = context.Has(Reverse),
            IgnoresCase = context.Has(IgnoreCase),
            SkipsBlanks = context.Has(SkipBlanks),
            Separator = context.OnlyValue(Separator) switch
            {
                null => null,
                "" => throw new UsageException("the field separator is empty"),
                @"\t" => [(byte)'\t'],
                string text => Encoding.UTF8.GetBytes(text),
            },
        };
        return new LineOrder([.. context.Values(Key).Select(whole.Narrow).DefaultIfEmpty(whole)])
        {
            IsReversed = context.Has(Reverse),
            IsByKeysAlone = context.Has(Unique) || context.Has(Stable),
        };
    }

    private static IEnumerable<LineOrder.Line> WithoutRepeats(IEnumerable<LineOrder.Line> lines, LineOrder order)
    {
        LineOrder.Line? previous = null;
        foreach (LineOrder.Line line in lines)
        {
            if (previous is null || order.Compare(previous.Value, line) != 0)
            {
                yield return line;
            }

            previous = line;
        }
    }
}
