using CosmosKernel.Platform.Files;
using DrivePart = CosmosKernel.Storage.Blocks.Partition;

namespace Cosmos.HAL.BlockDevice;

/// <summary>A partition, or the whole of a disk that holds one volume and no table.</summary>
public class Partition : BlockDevice
{
    private Partition(BlockDevice host, CosmosKernel.Storage.Blocks.BlockDevice drive)
        : base(drive) => Host = host;

    public static List<Partition> Partitions => [.. Devices.SelectMany(On)];

    public BlockDevice Host { get; }

    public ulong StartingSector => (ulong)((Drive as DrivePart)?.FirstSector ?? 0);

    internal static IEnumerable<Partition> On(BlockDevice disk) =>
        from contents in Volumes.Disks.List()
        where contents.Device is DrivePart part ? part.Disk == disk.Drive : contents.Device == disk.Drive && contents.Volume is not null
        select new Partition(disk, contents.Device);
}
