using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;

namespace CosmosKernel.Storage.Disks;

/// <summary>What a look at a disk or partition has found: a volume, partitions, or in <paramref name="Summary"/> the reason for neither.</summary>
internal sealed record DeviceContents(BlockDevice Device, string Summary)
{
    private const int OemNameOffset = 3;

    public FileSystem? Volume { get; init; }

    public IReadOnlyList<Partition> Partitions { get; init; } = [];

    /// <summary>Only reads, and never throws for a failing or damaged disk.</summary>
    public static DeviceContents Examine(BlockDevice device, VolumeOptions options)
    {
        try
        {
            device.Refresh();
            return device.SectorCount == 0 ? new(device, "no medium") : Recognize(device, options);
        }
        catch (FileSystemException error)
        {
            return new(device, error.Message);
        }
    }

    private static DeviceContents Recognize(BlockDevice device, VolumeOptions options)
    {
        byte[] first = device.Read(0, device.SectorSize);
        bool isFat = FatLayout.IsBootSector(first);
        if (!isFat && IsoFileSystem.IsOn(device))
        {
            return Holding(device, new IsoFileSystem(device, options));
        }

        string? foreign = first.AsSpan(OemNameOffset).StartsWith("NTFS"u8) ? "NTFS" : first.AsSpan(OemNameOffset).StartsWith("EXFAT"u8) ? "exFAT" : null;
        if (foreign is not null)
        {
            return new(device, $"{foreign}, which is not supported");
        }

        List<Partition> partitions = device is Partition ? [] : isFat ? ReadTableOverVolume(device) : PartitionTable.Read(device);
        return partitions.Count > 0 ? new(device, partitions.Count == 1 ? "1 partition" : $"{partitions.Count} partitions") { Partitions = partitions }
            : isFat ? Holding(device, new FatFileSystem(device, options))
            : new(device, "no known file system");
    }

    private static DeviceContents Holding(BlockDevice device, FileSystem volume) => new(device, volume.Format) { Volume = volume };

    /// <summary>
    /// Partitioning can leave a former volume's boot sector in place, and then the table counts. But where a table would be, a
    /// real boot sector may have code, or one entry that covers the sector itself.
    /// </summary>
    private static List<Partition> ReadTableOverVolume(BlockDevice device)
    {
        try
        {
            return PartitionTable.Read(device);
        }
        catch (FileSystemException error) when (error.Error == FileError.Damaged)
        {
            return [];
        }
    }
}
