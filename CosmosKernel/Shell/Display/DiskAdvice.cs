using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Display;

/// <summary>What the shell says about the disks without being asked. None of it reads a disk or waits for one.</summary>
internal static class DiskAdvice
{
    private const int MostNamed = 4;

    /// <summary>Says, for each drive, why no volume of it is mounted. Only one that holds nothing is offered for formatting.</summary>
    public static List<string> ExplainUnused(IReadOnlyList<DeviceContents> found)
    {
        List<string> lines = [];
        bool hasBlank = false;
        IEnumerable<DeviceContents> ends =
            found.Where(contents => contents is { Partitions: [], Device: { IsReadOnly: false, SectorCount: > 0 } });
        foreach (IGrouping<BlockDevice, DeviceContents> drive in ends.GroupBy(contents => DriveOf(contents.Device)))
        {
            // Beside a partition with data, a blank one may be reserved by its system.
            if (drive.All(contents => contents.IsBlank))
            {
                BlockDevice largest = drive.MaxBy(contents => contents.Device.Length)!.Device;
                lines.Add($"{Name(largest)} is blank. To keep files on it, type {Ansi.Paint($"format {largest.Name}", Tint.Accent)}.");
                hasBlank = true;
            }
            else
            {
                lines.AddRange(drive.Where(contents => !contents.IsBlank).Take(MostNamed).Select(Explain));
            }
        }

        if (lines.Count > 0 && !hasBlank)
        {
            lines.Add("Nothing there is changed. To keep files, attach another disk that is blank or has FAT.");
        }

        return lines;
    }

    /// <summary>Tells, once for each volume, of the lost space that was found before its first change.</summary>
    public static IEnumerable<string> TakeNotices(MountTable mounts)
    {
        foreach (Mount mount in mounts.Current)
        {
            if (mount.Volume.TakeLostSpace() is > 0 and long lost)
            {
                yield return $"{Quantity.Bytes(lost)} of {mount.Path} belong to no file. 'fsck {mount.Source}' gives the space back.";
            }
        }
    }

    private static BlockDevice DriveOf(BlockDevice device) => device is Partition partition ? partition.Disk : device;

    private static string Name(BlockDevice device) => $"{device.Name} ({Quantity.Bytes(device.Length)})";

    private static string Explain(DeviceContents contents) => contents.ForeignFormat is { } format
        ? $"{Name(contents.Device)} holds {format}, which this system cannot read."
        : $"{Name(contents.Device)} is not mounted, and may hold data: {Printable.Escape(Running.Failures.AsClause(contents.Summary))}.";
}
