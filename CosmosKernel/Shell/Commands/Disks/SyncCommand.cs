using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class SyncCommand() : DiskCommand("sync", "Store all changes on the disks now")
{
    public override string Details => "The shell does this before each prompt, so only a script or a job needs it.";

    public override int Run(CommandContext context)
    {
        context.Scope.Shell.Flush?.Invoke();
        return ExitStatus.Success;
    }
}
