using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class TreeCommand() : FileCommand("tree", "Draw directories and what is in them")
{
    private static readonly CommandOption All = new('a', "all", "Show hidden files too");
    private static readonly CommandOption OnlyDirectories = new('d', "directories", "Leave files out");
    private static readonly CommandOption Depth = new('L', "level", "Show only so many levels", "LEVELS");
    private static readonly CommandOption FullPaths = new('f', "full", "Show whole paths");
    private static readonly CommandOption Sizes = new('h', "human-readable", "Show the sizes of files");
    private static readonly CommandOption NoReport = new(null, "noreport", "Leave the counts out");

    public override string Arguments => "[DIRECTORY...]";

    public override IReadOnlyList<CommandOption> Options => [All, OnlyDirectories, Depth, FullPaths, Sizes, NoReport];

    internal override bool CompletesOnlyDirectories => true;

    protected override void Run(CommandContext context, FileWork work)
    {
        long deepest = context.Number(Depth) is not 0 and var levels
            ? levels ?? long.MaxValue
            : throw new UsageException("-L is at least 1");
        long directories = 0;
        long files = 0;
        work.ForEach(context.Arguments.DefaultIfEmpty("."), root =>
        {
            Stack<Row> waiting = new([new(root.Require(), Branch: "", Indent: "")]);
            while (waiting.TryPop(out Row? row))
            {
                directories += row.Item.IsDirectory ? 1 : 0;
                files += row.Item.IsDirectory ? 0 : 1;
                work.Try(row.Item, () =>
                {
                    work.Output.Write(Describe(context, row));
                    if (row.Item.IsDirectory && row.Item.Depth < deepest)
                    {
                        work.Output.Flush();
                        AddChildren(context, row, waiting);
                    }
                });
            }
        });
        if (!context.Has(NoReport))
        {
            string fileCount = context.Has(OnlyDirectories) ? "" : $", {Quantity.Count(files, "file")}";
            work.Output.Write($"\n{directories} {(directories == 1 ? "directory" : "directories")}{fileCount}\n");
        }
    }

    private static string Describe(CommandContext context, Row row)
    {
        Operand item = row.Item;
        string name = item.Depth == 0 || context.Has(FullPaths) ? item.Shown : Printable.Escape(item.Name);
        string size = context.Has(Sizes) && item.Info is FileInfo file ? context.Paint($"  {Quantity.Bytes(file.Length)}", Tint.Muted) : "";
        return $"{context.Paint(row.Branch, Tint.Muted)}{context.Paint(name, item.IsDirectory ? Tint.Directory : Tint.None)}{size}\n";
    }

    private static void AddChildren(CommandContext context, Row parent, Stack<Row> waiting)
    {
        List<Operand> children = parent.Item.List();
        children.RemoveAll(child => context.Has(OnlyDirectories) && !child.IsDirectory);
        children.RemoveAll(child => !context.Has(All) && child.Info.Attributes.HasFlag(FileAttributes.Hidden));
        for (int index = children.Count - 1; index >= 0; index--)
        {
            (string branch, string indent) = index == children.Count - 1 ? ("└── ", "    ") : ("├── ", "│   ");
            waiting.Push(new(children[index], parent.Indent + branch, parent.Indent + indent));
        }
    }

    /// <param name="Item">A file or a directory.</param>
    /// <param name="Branch">What stands before its name.</param>
    /// <param name="Indent">What stands before the branches of its children.</param>
    private sealed record Row(Operand Item, string Branch, string Indent);
}
