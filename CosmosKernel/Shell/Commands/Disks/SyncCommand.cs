using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class SyncCommand() : DiskCommand("sync", "Store all changes on the disks now")
{
    private static readonly CommandOption Data = new('d', "data", "Accepted; all is stored anyhow");
    private static readonly CommandOption WholeVolume = new('f', "file-system", "Accepted too");

    public override string Arguments => "[PATH...]";

    public override IReadOnlyList<CommandOption> Options => [Data, WholeVolume];

    public override string Details => "The shell does this before each prompt, so only a script or a job needs it.";

    public override int Run(CommandContext context)
    {
        context.Scope.Shell.Flush?.Invoke();
        var work = new FileWork(Name, context);
        work.ForEach(context.Arguments, path => path.Require());
        return work.FailureCount == 0 ? ExitStatus.Success : ExitStatus.Failure;
    }
}
