using CosmosKernel.Shell.Expansion;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>As in DOS, and unlike <c>mv</c>, the new name is one in the file's own directory.</summary>
internal sealed class RenameCommand() : FileCommand("ren", "Rename a file or directory where it is")
{
    public override string Arguments => "PATH NAME";

    public override string Details => "It never replaces a file. 'mv' moves one to another directory.";

    protected override void Run(CommandContext context, FileWork work) => work.ForEach([context.Arguments[0]], source =>
    {
        string name = context.Arguments[1];
        if (name is "" or "." or ".." || name.Any(letter => Paths.IsSeparator(letter) || letter is '*' or '?'))
        {
            throw new CommandException($"'{name}' is not a plain name; 'mv' takes a path, and a 'for' loop renames many files");
        }

        MoveCommand.RequireMovable(source.Require());
        var target = new Operand(name, $"{source.ParentPath}/{name}");
        if (target.Exists && !MoveCommand.IsRespelling(source, target))
        {
            throw new CommandException($"{name} exists already");
        }

        MoveCommand.Rename(source, target);
    });
}
