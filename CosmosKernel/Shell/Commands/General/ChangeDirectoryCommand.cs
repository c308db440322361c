using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class ChangeDirectoryCommand() : Command("cd", "Change the working directory")
{
    public override string Group => "Files";

    public override string Arguments => "[DIRECTORY]";

    public override string Details => "'cd -' returns to the previous directory. Alone, cd goes to $HOME, or to / if that is not set.";

    internal override bool CompletesOnlyDirectories => true;

    public override int Run(CommandContext context)
    {
        ShellState state = context.Scope.State;
        string name = context.Words switch
        {
            [] => state.Variables["HOME"] ?? "/",
            [{ Text: "-", IsFileName: false }] => state.PreviousDirectory ?? throw new CommandException("there is no previous directory"),
            _ => context.Arguments[0],
        };
        string path = Path.TrimEndingDirectorySeparator(context.ResolvePath(name));
        try
        {
            // Unlike Directory.Exists, this tells a damaged volume from a wrong name.
            state.ChangeDirectory(File.GetAttributes(path).HasFlag(FileAttributes.Directory) ? path : throw new CommandException($"{name}: not a directory"));
            return 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{name}: {PathErrors.Describe(error, path)}");
        }
    }
}
