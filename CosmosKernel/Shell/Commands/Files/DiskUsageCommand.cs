namespace CosmosKernel.Shell.Commands.Files;

internal sealed class DiskUsageCommand() : FileCommand("du", "Add up the sizes of directories")
{
    private const long Kilo = 1024;
    private const string Prefixes = "KMGTPE";
    private const int Tenths = 10;

    private static readonly CommandOption Summarize = new('s', "summarize", "Show only the sum for each path");
    private static readonly CommandOption All = new('a', "all", "Show files too");
    private static readonly CommandOption Depth = new('d', "max-depth", "Show only so many levels", "LEVELS");
    private static readonly CommandOption Total = new('c', "total", "Add a sum of all");
    private static readonly CommandOption Human = new('h', "human-readable", "Show sizes such as 1.5M");
    private static readonly CommandOption Bytes = new('b', "bytes", "Show bytes");
    private static readonly CommandOption Kilobytes = new('k', "kilobytes", "Show KB, as is usual");
    private static readonly CommandOption Megabytes = new('m', "megabytes", "Show MB");
    private static readonly CommandOption Apparent = CommandOption.FromHabit(null, "apparent-size");

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options => [Summarize, All, Depth, Total, Human, Bytes, Kilobytes, Megabytes, Apparent];

    public override string Details => "It counts the bytes in the files, not the clusters that hold them; 'df' shows those.";

    protected override void Run(CommandContext context, FileWork work)
    {
        long deepest = context.Has(Summarize) ? 0 : context.Number(Depth) ?? long.MaxValue;
        long total = 0;
        work.ForEach(context.Arguments.DefaultIfEmpty("."), root =>
        {
            // The directories that are being added up. One in which something fails is still shown.
            Stack<(Operand Directory, long TotalAtEntry)> open = [];
            void CloseFrom(int depth)
            {
                while (open.Count > depth)
                {
                    (Operand directory, long before) = open.Pop();
                    Show(work, directory.Depth <= deepest, total - before, directory.Shown);
                    work.Output.Flush();
                }
            }

            work.Walk(root.Require(), item =>
            {
                CloseFrom(item.Depth);
                if (item.Info is FileInfo file)
                {
                    total += file.Length;
                    Show(work, item.Depth == 0 || (context.Has(All) && item.Depth <= deepest), file.Length, item.Shown);
                    return false;
                }

                open.Push((item, total));
                return true;
            });
            CloseFrom(0);
        });
        Show(work, context.Has(Total), total, "total");
    }

    private static void Show(FileWork work, bool isShown, long bytes, string name)
    {
        if (isShown)
        {
            CommandOption? unit = work.Context.LastOf(Human, Bytes, Kilobytes, Megabytes);
            long divisor = unit == Bytes ? 1 : unit == Megabytes ? Kilo * Kilo : Kilo;
            work.Output.Write($"{(unit == Human ? Abridge(bytes) : $"{(bytes + divisor - 1) / divisor}")}\t{name}\n");
        }
    }

    /// <summary>As one word, which <c>sort -h</c> reads. It rounds up.</summary>
    private static string Abridge(long bytes)
    {
        double size = bytes;
        int prefix = -1;
        for (; Math.Ceiling(size) >= Kilo; prefix++)
        {
            size /= Kilo;
        }

        double fine = Math.Ceiling(size * Tenths) / Tenths;
        return prefix < 0 ? $"{bytes}" : fine < Tenths ? $"{fine:F1}{Prefixes[prefix]}" : $"{Math.Ceiling(size)}{Prefixes[prefix]}";
    }
}
