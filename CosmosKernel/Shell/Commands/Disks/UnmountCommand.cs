using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class UnmountCommand() : DiskCommand("umount", "Store a volume's changes and unmount it")
{
    private static readonly CommandOption All = new('a', "all", "Each volume on a disk; a CD stays");
    private static readonly CommandOption Verbose = new('v', "verbose", "Name each volume");

    public override string Arguments => "[VOLUME...]";

    public override IReadOnlyList<CommandOption> Options => [All, Verbose];

    public override string Details => "VOLUME is a mount point or a device. It must have no open files.";

    public override int Run(CommandContext context)
    {
        if (context.Arguments.Count == 0 && !context.Has(All))
        {
            throw new UsageException("VOLUME is missing");
        }

        IEnumerable<string> all = Disks.Mounts.All.Where(mount => mount.Volume.IsPersistent).Select(mount => mount.Path);
        string[] names = [.. context.Has(All) ? all : context.Arguments];
        int status = ExitStatus.Success;
        foreach (string name in names)
        {
            try
            {
                Disks.Unmount(name);
                if (context.Has(Verbose))
                {
                    context.Out.WriteLine($"{name} is unmounted");
                }
            }
            catch (FileSystemException error) when (names.Length > 1)
            {
                context.Scope.Report(Name, $"{name}: {Failures.AsClause(error.Message)}");
                status = ExitStatus.Failure;
            }
        }

        return status;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => Disks.Mounts.All.Select(mount => mount.Path);
}
