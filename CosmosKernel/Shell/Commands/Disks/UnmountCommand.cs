using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class UnmountCommand() : DiskCommand("umount", "Store a volume's changes and unmount it")
{
    public override string Arguments => "VOLUME";

    public override string Details => "VOLUME is a mount point or a device. It must have no open files.";

    public override int Run(CommandContext context)
    {
        Disks.Unmount(context.Arguments[0]);
        return ExitStatus.Success;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => Disks.Mounts.All.Select(mount => mount.Path);
}
