using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class FindCommand() : FileCommand("find", "Search a tree by name, size or time")
{
    public override string Arguments => "[PATH...]";

    // For help and Tab. Their order matters, so FindExpression reads them.
    public override IReadOnlyList<CommandOption> Options =>
    [
        new(null, "name", "The name fits a pattern, such as '*.txt'", "PATTERN"),
        new(null, "iname", "The same, in any case", "PATTERN"),
        new(null, "path", "The whole path fits a pattern; -ipath in any case", "PATTERN"),
        new(null, "type", "It is a file (f) or a directory (d)", "f|d"),
        new(null, "size", "The file has this size, or more (+1M), or less (-10K)", "SIZE"),
        new(null, "empty", "The file or directory is empty"),
        new(null, "newer", "It was changed later than this file", "FILE"),
        new(null, "mtime", "It was changed so many days ago, or more (+7), or less (-1)", "DAYS"),
        new(null, "mmin", "The same in minutes", "MINUTES"),
        new(null, "mindepth", "It is at least so many levels down", "LEVELS"),
        new(null, "maxdepth", "It is at most so many levels down", "LEVELS"),
        new(null, "depth", "Take a directory after what is in it"),
        new(null, "prune", "Do not go into the directory"),
        new(null, "print", "Show the path; -print0 ends it with NUL"),
        new(null, "delete", "Remove the file, or the directory if it is empty"),
        new(null, "exec", @"Run a command up to \; with {} for the path, or up to {} + for many", "COMMAND"),
        new(null, "quit", "Search no further"),
    ];

    public override string Details => """
        One dash will do: find /disk0 -name '*.txt' -size +1K
        All conditions must hold, from left to right. ! or -not reverses one, -o gives a choice, and ( ) groups them.
        """;

    internal override bool ReadsOwnOptions => true;

    protected override void Run(CommandContext context, FileWork work)
    {
        var actions = new FindActions(work);
        var expression = new FindExpression(context, actions);
        Predicate<Operand> test = expression.Read();
        if (actions.Deletes && actions.Prunes)
        {
            throw new UsageException("-prune cannot keep -delete out of a directory; use ! -path");
        }

        void Examine(Operand item)
        {
            if (!actions.HasQuit && item.Depth >= expression.Shallowest && test(item) && !actions.HasAny)
            {
                actions.Print(item);
            }
        }

        bool Enter(Operand item)
        {
            bool mayEnter = item.IsDirectory && item.Depth < expression.Deepest;
            actions.IsPruned = false;
            if (!mayEnter || !actions.IsDepthFirst)
            {
                Examine(item);
            }

            if (item.IsDirectory)
            {
                work.Output.Flush();
            }

            return mayEnter && !actions.IsPruned && !actions.HasQuit;
        }

        work.ForEach(expression.Roots.DefaultIfEmpty("."), root => work.Walk(root.Require(), Enter, actions.IsDepthFirst ? Examine : null));
        actions.Finish();
    }
}
