using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;

namespace CosmosKernel.Storage.Disks;

/// <summary>What a look at a device has found: a volume, partitions, or in <paramref name="Summary"/> the reason for neither.</summary>
internal sealed record DeviceContents(BlockDevice Device, string Summary)
{
    private const string Unknown = "no known file system";

    public FileSystem? Volume { get; init; }

    public IReadOnlyList<Partition> Partitions { get; init; } = [];

    /// <summary>The name of a format that cannot be read here.</summary>
    public string? ForeignFormat { get; init; }

    /// <summary>Whether there are only zeros wherever a format or a partition table would show.</summary>
    public bool IsBlank { get; init; }

    /// <summary>Only reads, and never throws for a failing or damaged disk.</summary>
    public static DeviceContents Examine(BlockDevice device, VolumeOptions options)
    {
        try
        {
            device.Refresh();
            if (device.SectorCount == 0)
            {
                return new(device, "no medium");
            }

            DeviceContents found = Recognize(device, options);
            bool isUnclaimed = found is { Volume: null, Partitions: [] };
            return isUnclaimed && options.OtherFormats?.Invoke(device, options) is { } volume ? Holding(device, volume) : found;
        }
        catch (FileSystemException error)
        {
            return new(device, error.Message);
        }
    }

    private static DeviceContents Recognize(BlockDevice device, VolumeOptions options)
    {
        byte[] first = device.Read(0, device.SectorSize);
        bool isExFat = BootRegion.IsBootSector(first);
        bool isFat = isExFat || FatLayout.IsBootSector(first);

        // Their boot code could pass for a partition table.
        if (ForeignFormats.Recognize(first.AsSpan(0, BlockDevice.SmallestSector)) is { } foreign)
        {
            return Foreign(device, foreign);
        }

        if (!isFat && IsoFileSystem.IsOn(device))
        {
            return Divided(device, HybridImage.FindPartitions(device)) ?? Holding(device, new IsoFileSystem(device, options));
        }

        if (device is not Partition && Divided(device, isFat ? ReadTableOverVolume(device) : PartitionTable.Read(device)) is { } divided)
        {
            return divided;
        }

        if (isExFat)
        {
            return Holding(device, new ExFatFileSystem(device, options));
        }

        return isFat ? Holding(device, new FatFileSystem(device, options)) : RecognizeOther(device);
    }

    private static DeviceContents? Divided(BlockDevice device, List<Partition> partitions) => partitions.Count == 0
        ? null
        : new(device, partitions.Count == 1 ? "1 partition" : $"{partitions.Count} partitions") { Partitions = partitions };

    private static DeviceContents RecognizeOther(BlockDevice device)
    {
        byte[] start = device.Read(0, (int)Math.Min(ForeignFormats.SearchedLength, device.Length));
        if (ForeignFormats.Recognize(start) is { } foreign)
        {
            return Foreign(device, foreign);
        }

        // The last sector would hold the backup of a GPT.
        return new(device, Unknown) { IsBlank = IsZero(start) && IsZero(device.Read(device.SectorCount - 1, device.SectorSize)) };
    }

    private static bool IsZero(ReadOnlySpan<byte> bytes) => !bytes.ContainsAnyExcept((byte)0);

    private static DeviceContents Foreign(BlockDevice device, string format) =>
        new(device, $"{format}, which is not supported") { ForeignFormat = format };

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
