using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class ListDisksCommand() : DiskCommand("disks", "List the drives and partitions")
{
    private static readonly CommandOption Bytes = new('b', "bytes", "Show exact sizes");
    private static readonly CommandOption Formats = new('f', "fs", "Accepted; formats and labels are shown anyhow") { OtherLetter = 'l' };

    public override IReadOnlyList<string> Aliases => ["lsblk"];

    public override IReadOnlyList<CommandOption> Options => [Bytes, Formats];

    public override int Run(CommandContext context)
    {
        List<DeviceContents> all = Disks.List();
        if (all.Count == 0)
        {
            context.Out.WriteLine("There is no IDE, AHCI, NVMe or virtio drive.");
            return ExitStatus.Success;
        }

        var table = new Table("Device", "Size", "Kind", "Mounted", "Label", "Contents") { RightAligned = [1] };
        foreach (DeviceContents contents in all)
        {
            BlockDevice device = contents.Device;
            table.Add(
                ((device is Partition ? "  " : "") + device.Name, Tint.Accent),
                context.Has(Bytes) ? $"{device.Length}" : Quantity.Bytes(device.Length),
                device.Description,
                (Disks.FindMount(device)?.Path ?? "", Tint.Directory),
                LabelOf(contents.Volume),
                (contents.Summary, TintOf(contents)));
        }

        table.WriteTo(context);
        return ExitStatus.Success;
    }

    private static Tint TintOf(DeviceContents contents) => contents switch
    {
        { Volume: not null } => Tint.None,
        { Partitions.Count: > 0 } or { Device.Length: 0 } => Tint.Muted,
        _ => Tint.Warning,
    };
}
