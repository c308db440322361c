using System.Text;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class SortCommand() : TextCommand("sort", "Sort lines")
{
    /// <summary>Small enough for the least memory, and for Ctrl+C to be seen soon.</summary>
    private const string UsualBuffer = "4M";
    private const long SmallestBuffer = 16 * 1024;

    private static readonly CommandOption Numeric = new('n', "numeric-sort", "By the number that each starts with");
    private static readonly CommandOption Reverse = new('r', "reverse", "Last first");
    private static readonly CommandOption IgnoreCase = new('f', "ignore-case", "In any case");
    private static readonly CommandOption Unique = new('u', "unique", "Keep only the first of those that are equal");
    private static readonly CommandOption Key = new('k', "key", "By these fields: 2 is from the second on, 2,2 the second alone", "FIELDS");
    private static readonly CommandOption Separator = new('t', "field-separator", "What separates fields, in place of blanks", "TEXT");
    private static readonly CommandOption OutputFile = new('o', "output", "Write to this file, which may be one of those read", "FILE");
    private static readonly CommandOption Buffer = new('S', "buffer-size", $"The memory to use, in place of {UsualBuffer}", "SIZE");
    private static readonly CommandOption Temporary = new('T', "temporary-directory", "Where the rest waits, in place of /tmp", "DIRECTORY");

    public override IReadOnlyList<CommandOption> Options => [Numeric, Reverse, IgnoreCase, Unique, Key, Separator, OutputFile, Buffer, Temporary];

    protected override void Run(CommandContext context, FileWork work)
    {
        LineOrder order = OrderOf(context);
        long buffer = Math.Max(ByteCount.Parse(context.Value(Buffer) ?? UsualBuffer), SmallestBuffer);
        using var sorter = new LineSorter(order, context.ResolvePath(context.Value(Temporary) ?? Path.GetTempPath()).TrimEnd('/'), buffer, context.Cancellation);
        Input.ForEach(work, context.Arguments, input =>
        {
            for (var lines = new LineReader(CleanText.Open(input)); lines.TryRead(out ReadOnlySpan<byte> line);)
            {
                sorter.Add(line);
            }
        });

        // With a part of the lines missing, the result would mislead, and with -o it would replace them.
        if (work.FailureCount > 0)
        {
            return;
        }

        if (context.Value(OutputFile) is not { } name)
        {
            WriteSorted(sorter, order, work.Output.WriteLine);
            return;
        }

        work.ForEach([name], target => WholeFile.Write(RequireReplaceable(target), expectedLength: 0, file =>
        {
            var buffered = new BufferedStream(file, Chunks.Size);
            WriteSorted(sorter, order, line =>
            {
                context.Cancellation.ThrowIfCancellationRequested();
                buffered.Write(line);
                buffered.WriteByte((byte)'\n');
            });
            buffered.Flush();
        }));
    }

    private static Operand RequireReplaceable(Operand target) =>
        target.IsDirectory ? throw new CommandException("is a directory")
        : target.Info is FileInfo { Exists: true, IsReadOnly: true } ? throw new CommandException("is read-only")
        : target;

    private static LineOrder OrderOf(CommandContext context)
    {
        var order = new LineOrder
        {
            IsNumeric = context.Has(Numeric),
            IsReversed = context.Has(Reverse),
            IgnoresCase = context.Has(IgnoreCase),
            IsByKeyAlone = context.Has(Unique),
            Separator = context.Value(Separator) switch
            {
                null => null,
                "" => throw new UsageException("the field separator is empty"),
                @"\t" => [(byte)'\t'],
                string text => Encoding.UTF8.GetBytes(text),
            },
        };
        return context.Value(Key) is { } key ? order.WithKey(key) : order;
    }

    private static void WriteSorted(LineSorter sorter, LineOrder order, Action<ReadOnlySpan<byte>> write)
    {
        LineOrder.Line? previous = null;
        foreach (LineOrder.Line line in sorter.Sorted())
        {
            if (!order.IsByKeyAlone || previous is null || order.Compare(previous, line) != 0)
            {
                write(line.Text);
            }

            previous = line;
        }
    }
}
