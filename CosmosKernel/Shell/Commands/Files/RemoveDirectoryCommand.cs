namespace CosmosKernel.Shell.Commands.Files;

internal sealed class RemoveDirectoryCommand() : FileCommand("rmdir", "Remove empty directories")
{
    private static readonly CommandOption Parents =
        new('p', "parents", "Remove the others that the path names too, as with a/b/c, a/b and a");

    public override IReadOnlyList<string> Aliases => ["rd"];

    public override string Arguments => "DIRECTORY...";

    public override IReadOnlyList<CommandOption> Options => [Parents];

    protected override void Run(CommandContext context, FileWork work) => work.ForEach(context.Arguments, named =>
    {
        Operand? directory = named;
        while (directory is { } next && work.Try(next, () => Remove(next)))
        {
            directory = context.Has(Parents) ? NamedParent(context, next) : null;
        }
    });

    private static Operand? NamedParent(CommandContext context, Operand directory) =>
        directory.Typed.AsSpan().TrimEnd(@"/\").LastIndexOfAny('/', '\\') is > 0 and int end
        && Operand.Resolve(context, directory.Typed[..end]) is { IsMountPoint: false, EndsWithDots: false } parent ? parent : null;

    private static void Remove(Operand directory)
    {
        string? obstacle = !directory.Require().IsDirectory ? "is not a directory"
            : directory.IsMountPoint ? "a mount point cannot be removed"
            : directory.List().Count > 0 ? "is not empty; 'rm -r' removes it with all that is in it"
            : null;
        Directory.Delete(obstacle is null ? directory.Path : throw new CommandException(obstacle));
    }
}
