using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class MoveCommand() : FileCommand("mv", "Move or rename files and directories")
{
    public override IReadOnlyList<string> Aliases => ["move"];

    public override string Arguments => TransferOptions.Arguments;

    public override IReadOnlyList<CommandOption> Options => TransferOptions.All;

    public override string Details =>
        "If TARGET is a directory, the sources go into it. Between volumes, a source is removed only when all of its copy is on the disk.";

    /// <summary>Whether only the case of a name changes, or the form of its accents.</summary>
    public static bool IsRespelling(Operand source, Operand target) => source.Name != target.Name
        && MacNames.Fold(source.Name).Equals(MacNames.Fold(target.Name), StringComparison.OrdinalIgnoreCase)
        && Operand.AreSame(source.Path, target.Path);

    public static void RequireMovable(Operand source)
    {
        if (source.IsMountPoint || source.EndsWithDots)
        {
            throw new CommandException(source.IsMountPoint ? "a mount point cannot be moved" : "'.' and '..' cannot be moved");
        }
    }

    public static void Rename(Operand source, Operand target)
    {
        if (source.IsDirectory)
        {
            Directory.Move(source.Path, target.Path);
        }
        else
        {
            File.Move(source.Path, target.Path, overwrite: true);
        }
    }

    protected override void Run(CommandContext context, FileWork work)
    {
        bool asks = context.LastOf(TransferOptions.Interactive, TransferOptions.Force) == TransferOptions.Interactive;
        var transfer = new Transfer(work) { Asks = asks };
        var copier = new Copier(work, transfer) { KeepsStatus = true, RemovesSources = true };
        try
        {
            // All sources go into one directory, and none of them contains it.
            using var group = new MoveGroup();
            transfer.ForEachSource((source, target) => Move(transfer, copier, source, target), readsContents: Crosses);
        }
        finally
        {
            copier.Finish();
        }
    }

    private static bool Crosses(Operand source, Operand target) => source.Volume != target.Volume;

    private static void Move(Transfer transfer, Copier copier, Operand source, Operand target)
    {
        RequireMovable(source);
        bool isRespelling = IsRespelling(source, target);
        bool replacesDirectory = !isRespelling && source.IsDirectory && target.IsDirectory;
        if (!isRespelling && source.IsDirectory && source.Contains(target))
        {
            throw new CommandException($"cannot go into itself, as {target.Typed}");
        }

        if (replacesDirectory && (target.IsMountPoint || !transfer.MayReplaceEmpty || target.List().Count > 0))
        {
            throw new CommandException($"the directory {target.Typed} exists");
        }

        if (Crosses(source, target))
        {
            copier.Copy(source, target);
            return;
        }

        // The target may be a copy from another volume that is not in its place yet.
        copier.Finish();
        if (isRespelling || transfer.MayWrite(source, target))
        {
            if (replacesDirectory)
            {
                Directory.Delete(target.Path);
            }
            else if (!isRespelling)
            {
                transfer.KeepBackup(target);
            }

            Rename(source, target);
            transfer.NoteWritten(source, target);
        }
    }
}
