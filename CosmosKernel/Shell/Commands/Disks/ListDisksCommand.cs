using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;

namespace CosmosKernel.Shell.Commands.Disks;

internal sealed class ListDisksCommand() : DiskCommand("disks", "List the drives and partitions")
{
    public override int Run(CommandContext context)
    {
        List<DeviceContents> all = Disks.List();
        if (all.Count == 0)
        {
            context.Out.WriteLine("There is no IDE or AHCI drive.");
            return ExitStatus.Success;
        }

        var table = new Table("Device", "Size", "Kind", "Mounted", "Label", "Contents") { RightAligned = [1] };
        foreach (DeviceContents contents in all)
        {
            BlockDevice device = contents.Device;
            table.Add(
                ((device is Partition ? "  " : "") + device.Name, Tint.Accent),
                Quantity.Bytes(device.Length),
                device.Description,
                (Disks.FindMount(device)?.Path ?? "", Tint.Directory),
                LabelOf(contents.Volume),
                (contents.Summary, contents.Volume is not null ? Tint.None : contents.Partitions.Count > 0 || device.Length == 0 ? Tint.Muted : Tint.Warning));
        }

        table.WriteTo(context);
        return ExitStatus.Success;
    }
}
