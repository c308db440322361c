using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class RemoveCommand() : FileCommand("rm", "Remove files and directories")
{
    private const int MostWithoutAsking = 3;

    private static readonly CommandOption Recursive = new('r', "recursive", "Remove directories with all that is in them")
    {
        OtherLetter = 'R',
    };

    private static readonly CommandOption All = new('a', "all", "Remove the hidden files that a wildcard finds too");
    private static readonly CommandOption Force = new('f', "force", "Remove read-only files too, and pass over missing ones");
    private static readonly CommandOption Interactive = new('i', "interactive", "Ask about each argument");
    private static readonly CommandOption AskOnce = new('I', "ask-once", "Ask once, with -r or for more than three arguments");
    private static readonly CommandOption Empty = new('d', "dir", "Remove empty directories too");
    private static readonly CommandOption KeepRoot = new(null, "preserve-root", "Accepted; / and the mount points always stay");
    private static readonly CommandOption Verbose = new('v', "verbose", "Name each file");

    public override IReadOnlyList<string> Aliases => ["del"];

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options => [Recursive, Empty, All, Force, Interactive, AskOnce, Verbose, KeepRoot];

    protected override void Run(CommandContext context, FileWork work)
    {
        if (context.Arguments.Count == 0 && !context.Has(Force))
        {
            throw new UsageException("PATH is missing");
        }

        if (!IsAgreed(context, work))
        {
            return;
        }

        // What is removed already is not found, and so not counted twice.
        work.Progress.Begin(() => FileAmount.Measure(context, context.Arguments, _ => true) with { Bytes = 0 });
        foreach (List<Argument> matches in GroupByWord(context.Words))
        {
            List<Argument> shown = matches.FindAll(match => context.Has(All) || !IsHiddenMatch(context, match));
            if (shown.Count == 0 && !context.Has(Force))
            {
                work.Fail($"{matches[0].Text}: is hidden, as is all that the wildcard found; -a removes it");
            }

            work.ForEach(shown.Select(match => match.Text), operand => Remove(context, work, operand));
        }
    }

    private static CommandOption? WayOfAsking(CommandContext context) => context.LastOf(Interactive, AskOnce, Force);

    private static bool IsAgreed(CommandContext context, FileWork work)
    {
        int count = context.Arguments.Count;
        if (WayOfAsking(context) != AskOnce || (count <= MostWithoutAsking && !context.Has(Recursive)))
        {
            return true;
        }

        string subject = count == 1 ? context.Arguments[0] : $"{count} arguments";
        return work.Confirm($"Remove {subject}{(context.Has(Recursive) ? ", with all that is inside" : "")}?");
    }

    private static List<List<Argument>> GroupByWord(List<Argument> arguments)
    {
        List<List<Argument>> groups = [];
        foreach (Argument argument in arguments)
        {
            if (!argument.IsFurtherMatch || groups.Count == 0)
            {
                groups.Add([]);
            }

            groups[^1].Add(argument);
        }

        return groups;
    }

    /// <summary>Whether a wildcard stood for a name that <c>ls</c> does not show. One with a leading dot was asked for.</summary>
    private static bool IsHiddenMatch(CommandContext context, Argument match) => (match.WildcardEnds ?? []).Any(end =>
    {
        var found = new FileInfo(context.ResolvePath(match.Text[..end]));
        return found.Name[0] != '.' && Path.Exists(found.FullName) && found.Attributes.HasFlag(FileAttributes.Hidden);
    });

    private static void Remove(CommandContext context, FileWork work, Operand operand)
    {
        void Delete(Operand item)
        {
            work.Progress.MeasureFromHere();
            work.Progress.CountFile(item.Typed);
            item.Info.Delete();
            if (context.Has(Verbose))
            {
                work.Say($"removed {item.Shown}");
            }
        }

        bool Enter(Operand item)
        {
            if (item.IsDirectory)
            {
                return true;
            }

            if (!context.Has(Force) && item.Info.Attributes.HasFlag(FileAttributes.ReadOnly))
            {
                throw new CommandException("is read-only; -f removes it");
            }

            Delete(item);
            return true;
        }

        string question = $"Remove {operand.Typed}{(operand.IsDirectory ? " and all that is in it" : "")}?";
        if (IsThere(context, operand) && (WayOfAsking(context) != Interactive || work.Confirm(question)))
        {
            work.Walk(operand, Enter, Delete);
        }
    }

    private static bool IsThere(CommandContext context, Operand operand)
    {
        try
        {
            string? obstacle = !operand.Require().IsDirectory ? null
                : !context.Has(Recursive) && !context.Has(Empty) ? "is a directory; -r removes it"
                : !context.Has(Recursive) && operand.List().Count > 0 ? "is not empty; -r removes it with all that is in it"
                : operand.IsMountPoint ? "a mount point cannot be removed"
                : operand.EndsWithDots ? "'.' and '..' cannot be removed"
                : null;
            return obstacle is null ? true : throw new CommandException(obstacle);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException && context.Has(Force))
        {
            return false;
        }
    }
}
