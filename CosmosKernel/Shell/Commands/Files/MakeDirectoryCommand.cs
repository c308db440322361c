namespace CosmosKernel.Shell.Commands.Files;

internal sealed class MakeDirectoryCommand() : FileCommand("mkdir", "Make directories")
{
    private static readonly CommandOption Parents = new('p', "parents", "Make those above it too, and accept one that exists");

    public override string Arguments => "DIRECTORY...";

    public override IReadOnlyList<CommandOption> Options => [Parents];

    protected override void Run(CommandContext context, FileWork work) => work.ForEach(context.Arguments, directory =>
    {
        if (directory.Exists && !(directory.IsDirectory && context.Has(Parents)))
        {
            throw new CommandException("exists already");
        }

        if (!context.Has(Parents) && !Directory.Exists(directory.ParentPath) && Directory.Exists($"/{directory.Volume}"))
        {
            throw new CommandException(File.Exists(directory.ParentPath) ? $"{directory.ParentPath} is a file" : $"there is no directory {directory.ParentPath}; -p makes it");
        }

        Directory.CreateDirectory(directory.Path);
    });
}
