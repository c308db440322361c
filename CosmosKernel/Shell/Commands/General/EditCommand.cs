using CosmosKernel.Shell.Editing;
using CosmosKernel.Shell.Editor;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class EditCommand() : Command("edit", "Edit a text file")
{
    public override string Group => "Text";

    public override string Arguments => "[FILE]";

    public override string Details => """
        Ctrl+S  Save             Ctrl+F  Find         Ctrl+K  Cut the line     Ctrl+Z  Undo
        Ctrl+O  Save as          Ctrl+N  Find next    Ctrl+U  Paste lines      Ctrl+Y  Redo
        Ctrl+Q  Quit             Ctrl+G  Go to line

        A file keeps its encoding, its byte-order mark and its line ends. A save that fails leaves it as it was.
        """;

    public override int Run(CommandContext context)
    {
        if (!context.Scope.Shell.HasTerminal)
        {
            throw new CommandException("the editor needs a terminal; 'ssh -t' gives one");
        }

        if (!context.IsInputTerminal || !context.IsOutputTerminal)
        {
            throw new CommandException("the editor needs the terminal, so it cannot run in a pipeline, with a redirection or as a job");
        }

        var file = new EditedFile(context.Arguments is [string name] ? context.ResolvePath(name) : null);
        using var foreignOutput = new ForeignOutput(context.Terminal);
        new TextEditor(context, file, Load(file, context), foreignOutput).Run();
        return 0;
    }

    /// <summary>Refuses a file that could never be saved before anything is typed into it.</summary>
    private static Document Load(EditedFile file, CommandContext context)
    {
        Streams.CodePage legacy = context.Legacy.Page;
        try
        {
            return file.Path is null || Path.Exists(file.Path) ? file.Load(context.Memory, legacy) : Path.GetDirectoryName(file.Path) switch
            {
                "/" => throw new IOException("the root directory holds only mounts; files go on a disk or in /tmp"),
                var folder when !Directory.Exists(folder) => throw new DirectoryNotFoundException(),
                _ => file.Load(context.Memory, legacy),
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{context.Arguments[0]}: {PathErrors.Describe(error, file.Path!)}");
        }
    }
}
