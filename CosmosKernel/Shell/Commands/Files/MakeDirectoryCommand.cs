namespace CosmosKernel.Shell.Commands.Files;

internal sealed class MakeDirectoryCommand() : FileCommand("mkdir", "Make directories")
{
    private static readonly CommandOption Parents = new('p', "parents", "Make those above it too, and accept one that exists");
    private static readonly CommandOption Verbose = new('v', "verbose", "Name each");

    public override IReadOnlyList<string> Aliases => ["md"];

    public override string Arguments => "DIRECTORY...";

    public override IReadOnlyList<CommandOption> Options => [Parents, Verbose];

    protected override void Run(CommandContext context, FileWork work) => work.ForEach(context.Arguments, directory =>
    {
        if (directory.Exists && !(directory.IsDirectory && context.Has(Parents)))
        {
            throw new CommandException("exists already");
        }

        if (!context.Has(Parents) && !Directory.Exists(directory.ParentPath) && Directory.Exists($"/{directory.Volume}"))
        {
            string parent = directory.ParentPath;
            throw new CommandException(File.Exists(parent) ? $"{parent} is a file" : $"there is no directory {parent}; -p makes it");
        }

        Directory.CreateDirectory(directory.Path);
        if (context.Has(Verbose) && !directory.IsDirectory)
        {
            work.Say($"made {directory.Shown}");
        }
    });
}
