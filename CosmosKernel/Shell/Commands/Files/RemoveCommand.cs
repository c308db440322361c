namespace CosmosKernel.Shell.Commands.Files;

internal sealed class RemoveCommand() : FileCommand("rm", "Remove files and directories")
{
    private static readonly CommandOption Recursive = new('r', "recursive", "Remove directories with all that is in them") { OtherLetter = 'R' };
    private static readonly CommandOption Force = new('f', "force", "Remove read-only files too, and pass over missing ones");
    private static readonly CommandOption Interactive = new('i', "interactive", "Ask about each argument");
    private static readonly CommandOption Verbose = new('v', "verbose", "Name each file");

    public override IReadOnlyList<string> Aliases => ["del"];

    public override string Arguments => "PATH...";

    public override IReadOnlyList<CommandOption> Options => [Recursive, Force, Interactive, Verbose];

    protected override void Run(CommandContext context, FileWork work) => work.ForEach(context.Arguments, operand =>
    {
        void Remove(Operand item)
        {
            item.Info.Delete();
            if (context.Has(Verbose))
            {
                work.Say($"removed {item.Shown}");
            }
        }

        bool Enter(Operand item)
        {
            if (!item.IsDirectory)
            {
                Remove(context.Has(Force) || !item.Info.Attributes.HasFlag(FileAttributes.ReadOnly) ? item : throw new CommandException("is read-only; -f removes it"));
            }

            return true;
        }

        if (IsThere(context, operand) && (!context.Has(Interactive) || work.Confirm($"Remove {operand.Typed}{(operand.IsDirectory ? " and all that is in it" : "")}?")))
        {
            work.Walk(operand, Enter, Remove);
        }
    });

    private static bool IsThere(CommandContext context, Operand operand)
    {
        try
        {
            string? obstacle = !operand.Require().IsDirectory ? null
                : !context.Has(Recursive) ? "is a directory; -r removes it"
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
