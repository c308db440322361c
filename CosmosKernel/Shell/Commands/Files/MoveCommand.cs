namespace CosmosKernel.Shell.Commands.Files;

internal sealed class MoveCommand() : FileCommand("mv", "Move or rename files and directories")
{
    public override string Arguments => "SOURCE... TARGET";

    public override IReadOnlyList<CommandOption> Options => [Transfer.Force, Transfer.Interactive, Transfer.NoClobber, Transfer.Update, Transfer.Verbose];

    public override string Details => "If TARGET is a directory, the sources go into it. Between volumes, a source is removed only when all of its copy is on the disk.";

    protected override void Run(CommandContext context, FileWork work)
    {
        var transfer = new Transfer(work) { KeepsTimes = true };
        transfer.ForEachSource((source, target) =>
        {
            bool changesCase = source.Name != target.Name && source.Name.Equals(target.Name, StringComparison.OrdinalIgnoreCase) && Operand.AreSame(source.Path, target.Path);
            string? obstacle = source.IsMountPoint ? "a mount point cannot be moved"
                : source.EndsWithDots ? "'.' and '..' cannot be moved"
                : changesCase || !source.IsDirectory ? null
                : source.Contains(target) ? $"cannot go into itself, as {target.Typed}"
                : target.IsDirectory ? $"the directory {target.Typed} exists"
                : null;
            if (obstacle is not null)
            {
                throw new CommandException(obstacle);
            }

            if (source.Volume != target.Volume)
            {
                MoveAcross(work, transfer, source, target);
            }
            else if (changesCase || transfer.MayWrite(source, target))
            {
                Rename(source, target);
                transfer.NoteWritten(source, target);
            }
        });
    }

    private static void Rename(Operand source, Operand target)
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

    /// <summary>Only what was copied is removed, so a file that another job has added meanwhile stays.</summary>
    private static void MoveAcross(FileWork work, Transfer transfer, Operand source, Operand target)
    {
        int failures = work.FailureCount;
        List<Operand> copied = transfer.Copy(source, target);
        if (work.FailureCount == failures)
        {
            work.Context.Scope.Shell.Flush?.Invoke();
            copied.ForEach(item => item.Info.Delete());
        }
        else if (source.IsDirectory)
        {
            throw new CommandException("was kept, because not all of it could be copied");
        }
    }
}
