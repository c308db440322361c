namespace CosmosKernel.Shell.Commands.Files;

internal sealed class CopyCommand() : FileCommand("cp", "Copy files and directories")
{
    private static readonly CommandOption Recursive = new('r', "recursive", "Copy directories with all that is in them") { OtherLetter = 'R' };
    private static readonly CommandOption Preserve = new('p', "preserve", "Keep the times and attributes");
    private static readonly CommandOption Archive = new('a', "archive", "The same as -r -p");

    public override IReadOnlyList<string> Aliases => ["copy"];

    public override string Arguments => "SOURCE... TARGET";

    public override IReadOnlyList<CommandOption> Options => [Recursive, Preserve, Archive, Transfer.Force, Transfer.Interactive, Transfer.NoClobber, Transfer.Update, Transfer.Verbose];

    public override string Details => "If TARGET is a directory, the copies go into it. A file is replaced only when its copy is complete.";

    protected override void Run(CommandContext context, FileWork work)
    {
        var transfer = new Transfer(work) { KeepsTimes = context.Has(Preserve) || context.Has(Archive) };
        transfer.ForEachSource((source, target) =>
            transfer.Copy(!source.IsDirectory || context.Has(Recursive) || context.Has(Archive) ? source : throw new CommandException("is a directory; -r copies it"), target));
    }
}
