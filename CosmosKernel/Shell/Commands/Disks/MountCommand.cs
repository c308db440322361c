using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class MountCommand() : DiskCommand("mount", "Mount a volume, or list the mounts")
{
    private static readonly CommandOption ReadOnly = new('r', "read-only", "Allow no changes");

    public override string Arguments => "[DEVICE] [POINT]";

    public override IReadOnlyList<CommandOption> Options => [ReadOnly];

    public override string Details =>
        "DEVICE is a name that 'disks' shows. POINT is a name in the root; without it, the first free /diskN is used.";

    public override int Run(CommandContext context)
    {
        if (context.Arguments is [string device, ..])
        {
            FileAccess access = context.Has(ReadOnly) ? FileAccess.Read : FileAccess.ReadWrite;
            context.Out.WriteLine(Describe(Disks.Mount(device, context.Arguments.ElementAtOrDefault(1), access)));
            return ExitStatus.Success;
        }

        if (context.Has(ReadOnly))
        {
            throw new UsageException("DEVICE is missing");
        }

        var table = new Table("Volume", "Device", "Format", "Access", "Label");
        foreach (Mount mount in Disks.Mounts.All)
        {
            string source = mount.Folder is null ? mount.Source : $"{mount.Source}/{mount.Folder}";
            string access = mount.Volume.IsReadOnly ? "read-only" : "read-write";
            table.Add((mount.Path, Tint.Directory), (source, Tint.Accent), mount.Volume.Format, access, LabelOf(mount.Volume));
        }

        table.WriteTo(context);
        return ExitStatus.Success;
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => previous.Count == 0 ? DeviceNames : [];
}
