using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.ExFat;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Disks;

/// <summary>Gives a disk a partition table with one partition, and that a volume.</summary>
internal sealed class PartitioningFormatter : IFormatter
{
    /// <summary>As other systems do. The same stretch at the disk's start holds the signatures of whatever was there.</summary>
    private const int Alignment = 1024 * 1024;

    private readonly bool _usesGuids;
    private readonly Partition _partition;
    private readonly IFormatter _volume;

    /// <param name="disk">A whole disk.</param>
    /// <param name="usesGuids">Whether the table is a GPT, and not an MBR.</param>
    /// <param name="planVolume">Is given the partition.</param>
    public PartitioningFormatter(BlockDevice disk, bool usesGuids, Func<BlockDevice, IFormatter> planVolume)
    {
        long step = Alignment / disk.SectorSize;
        long usable = disk.SectorCount - (usesGuids ? GuidPartitionTable.TailSize / disk.SectorSize : 0);
        long count = (usable / step * step) - step;
        string? obstacle = disk switch
        {
            Partition partition => $"is a partition; a table goes on the whole of {partition.Disk.Name}",
            _ when count <= 0 => "is too small for a partition table",
            { SectorCount: > uint.MaxValue } when !usesGuids => "is too large for an MBR; it needs a GPT",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new FileSystemException(FileError.InvalidArgument, $"{disk.Name} {obstacle}");
        }

        (Device, _usesGuids) = (disk, usesGuids);
        _partition = new Partition(disk, 1, step, count, "");
        _volume = planVolume(_partition);
    }

    public BlockDevice Device { get; }

    /// <summary>Those of Microsoft's types that are addressed by sector numbers.</summary>
    private byte MbrType => _volume switch
    {
        ExFatFormatter => 0x07,
        FatFormatter { Kind: FatKind.Fat32 } => 0x0C,
        FatFormatter { Kind: FatKind.Fat16 } => 0x0E,
        _ => 0x01,
    };

    public void Format()
    {
        var cache = new BlockCache(Device, BlockCache.BlockSize);
        cache.Clear(0, Device.SectorSize);
        cache.Flush();
        cache.Clear(0, Alignment);
        cache.Clear(Device.Length - Alignment, Alignment);
        cache.Flush();
        _volume.Format();
        if (_usesGuids)
        {
            GuidPartitionTable.Write(_partition);
        }
        else
        {
            PartitionTable.Write(Device, MbrType, _partition.FirstSector, _partition.SectorCount);
        }
    }
}
