using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class ListCommand() : FileCommand("ls", "List files and directories")
{
    private static readonly CommandOption Long = new('l', "long", "Show attributes, sizes and times");
    private static readonly CommandOption All = new('a', "all", "Show hidden files too") { OtherLetter = 'A' };
    private static readonly CommandOption Human = new('h', "human-readable", "Show sizes in KB, MB and GB");
    private static readonly CommandOption OnePerLine = new('1', "one-per-line", "Show one name on each line");
    private static readonly CommandOption Classify = new('F', "classify", "Put a slash after directories") { OtherLetter = 'p' };
    private static readonly CommandOption Itself = new('d', "directory", "Show a directory itself, not what is in it");
    private static readonly CommandOption Recursive = new('R', "recursive", "List the directories below too");
    private static readonly CommandOption ByTime = new('t', "time", "Newest first");
    private static readonly CommandOption BySize = new('S', "size", "Largest first");
    private static readonly CommandOption Reverse = new('r', "reverse", "Reverse the order");
    private static readonly CommandOption DirectoriesFirst = new(null, "group-directories-first", "Directories before files");

    public override IReadOnlyList<string> Aliases => ["dir"];

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options =>
        [Long, All, Human, OnePerLine, Classify, Itself, Recursive, ByTime, BySize, Reverse, DirectoriesFirst, CommandOption.Color];

    public override string Details => "The attributes are d (directory), r (readable), w (writable) and h (hidden).";

    protected override void Run(CommandContext context, FileWork work)
    {
        List<Operand> named = [];
        work.ForEach(context.Arguments.DefaultIfEmpty("."), operand => named.Add(operand.Require()));
        ILookup<bool, Operand> byIsOpened = named.ToLookup(operand => operand.IsDirectory && !context.Has(Itself));
        Show(context, work, Arrange(context, byIsOpened[false].Select(operand => new Row(operand.Typed, operand))));
        bool needsGap = byIsOpened[false].Any();
        IEnumerable<Operand> opened = byIsOpened[true];
        if (context.Has(BySize) || context.Has(ByTime) || context.Has(Reverse))
        {
            opened = Arrange(context, opened.Select(operand => new Row(operand.Typed, operand))).Select(row => row.Item);
        }

        for (Stack<Operand> waiting = new(opened.Reverse()); waiting.TryPop(out Operand? directory);)
        {
            work.Try(directory, () =>
            {
                IEnumerable<Row> children = directory.List().Select(child => new Row(child.Name, child));
                List<Row> rows = Arrange(context, children.Where(row => context.Has(All) || !row.IsHidden));
                if (context.Arguments.Count > 1 || context.Has(Recursive))
                {
                    work.Output.Write($"{(needsGap ? "\n" : "")}{context.Paint(directory.Shown + ':', Tint.Heading)}\n");
                    needsGap = true;
                }

                Show(context, work, rows);
                foreach (Row row in rows.Where(row => row.Item.IsDirectory && context.Has(Recursive)).Reverse())
                {
                    waiting.Push(row.Item);
                }
            });
        }
    }

    private static List<Row> Arrange(CommandContext context, IEnumerable<Row> found)
    {
        CommandOption? key = context.LastOf(BySize, ByTime);
        Comparison<Row> compare = key == BySize ? (left, right) => right.Length.CompareTo(left.Length)
            : key == ByTime ? (left, right) => right.Info.LastWriteTimeUtc.CompareTo(left.Info.LastWriteTimeUtc)
            : (_, _) => 0;
        List<Row> rows = [.. found.Select(row => row.Examined(context.Cancellation))];
        rows.Sort((left, right) => compare(left, right) is not 0 and int order ? order : Operand.CompareNames(left.Name, right.Name));
        if (context.Has(Reverse))
        {
            rows.Reverse();
        }

        return context.Has(DirectoriesFirst)
            ? [.. rows.Where(row => row.Item.IsDirectory), .. rows.Where(row => !row.Item.IsDirectory)]
            : rows;
    }

    private static void Show(CommandContext context, FileWork work, List<Row> rows)
    {
        (string Text, Tint Tint) NameOf(Row row) =>
            (Printable.Escape(row.Name) + (row.Item.IsDirectory && context.Has(Classify) && row.Name[^1] != '/' ? "/" : ""), row.Tint);

        if (!context.Has(Long))
        {
            int width = context.IsOutputTerminal && !context.Has(OnePerLine) ? context.Terminal.Columns : 0;
            NameColumns.Write(context, work.Output, [.. rows.Select(NameOf)], width);
            work.Output.Flush();
            return;
        }

        var table = new Table { RightAligned = [1] };
        TimeZoneInfo zone = rows.Count > 0 ? Settings.Zones.Of(context.Scope) : TimeZoneInfo.Utc;
        foreach (Row row in rows)
        {
            DateTime time = TimeZoneInfo.ConvertTimeFromUtc(row.Info.LastWriteTimeUtc, zone);
            char writable = row.Info.Attributes.HasFlag(FileAttributes.ReadOnly) ? '-' : 'w';
            string size = context.Has(Human) ? Quantity.Bytes(row.Length) : $"{row.Length}";
            table.Add(
                ($"{(row.Item.IsDirectory ? 'd' : '-')}r{writable}{(row.IsHidden ? 'h' : '-')}", Tint.Muted),
                row.Item.IsDirectory ? ("-", Tint.Muted) : (size, Tint.None),
                (row.Item.IsMountPoint ? "-" : $"{time:yyyy-MM-dd HH:mm}", Tint.Muted),
                NameOf(row));
        }

        work.Output.Flush();
        table.WriteTo(context);
    }

    private sealed record Row(string Name, Operand Item)
    {
        public FileSystemInfo Info { get; } = Item.Info;

        public long Length => Info is FileInfo { Exists: true } file ? file.Length : 0;

        public bool IsHidden => Info.Exists && Info.Attributes.HasFlag(FileAttributes.Hidden);

        public Tint Tint => Item.IsDirectory ? Tint.Directory
            : Item.Volume == "bin" || Name.EndsWith(".sh", StringComparison.OrdinalIgnoreCase) ? Tint.Good
            : IsHidden ? Tint.Muted
            : Tint.None;

        /// <summary>Reads the status now, so that the sorting cannot fail or be slow.</summary>
        public Row Examined(CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            _ = Info.Exists;
            return this;
        }
    }
}
