using CosmosKernel.Compatibility.Files;
using CosmosKernel.Platform.Files;
using Drive = CosmosKernel.Storage.Blocks.BlockDevice;
using DrivePart = CosmosKernel.Storage.Blocks.Partition;

namespace Cosmos.HAL.BlockDevice;

/// <summary>A disk's sectors. Writing to those of a mounted volume unmounts it.</summary>
public class BlockDevice : Device
{
    private static readonly Lazy<List<BlockDevice>> Found =
        new(() => [.. Volumes.Disks.List().Where(contents => contents.Device is not DrivePart).Select(contents => new BlockDevice(contents.Device))]);

    internal BlockDevice(Drive drive) => Drive = drive;

    /// <summary>The hard disks, and then the optical drives.</summary>
    public static List<BlockDevice> Devices => Found.Value;

    public ulong BlockCount => (ulong)Drive.SectorCount;

    public ulong BlockSize => (ulong)Drive.SectorSize;

    public BlockDeviceType Type => Drive.IsReadOnly ? BlockDeviceType.RemovableCD : BlockDeviceType.HardDrive;

    internal Drive Drive { get; }

    public byte[] NewBlockArray(uint aBlockCount) => new byte[aBlockCount * BlockSize];

    public void ReadBlock(ulong aBlockNo, ulong aBlockCount, ref byte[] aData) => ReadBlock(aBlockNo, aBlockCount, aData);

    public void WriteBlock(ulong aBlockNo, ulong aBlockCount, ref byte[] aData) => WriteBlock(aBlockNo, aBlockCount, aData);

    public void ReadBlock(ulong aBlockNo, ulong aBlockCount, byte[] aData)
    {
        Volumes.Flush();
        Drive.Read((long)aBlockNo, Sectors(aData, aBlockCount));
    }

    public void WriteBlock(ulong aBlockNo, ulong aBlockCount, byte[] aData)
    {
        Span<byte> sectors = Sectors(aData, aBlockCount);
        if (!Drive.IsReadOnly)
        {
            Unmount((long)aBlockNo, (long)aBlockCount);
        }

        Drive.Write((long)aBlockNo, sectors);
        Drive.Flush();
    }

    public override string ToString() => $"{Drive.Name} {Drive.Description}".TrimEnd();

    internal void Unmount(long firstSector, long count)
    {
        (Drive disk, long origin) = Drive is DrivePart part ? (part.Disk, part.FirstSector) : (Drive, 0);

        // With a new partition table, any volume might be left without its partition.
        Drives.Unmount(disk, origin + firstSector, origin + firstSector == 0 ? disk.SectorCount : count);
    }

    private Span<byte> Sectors(byte[] data, ulong count) => count <= (ulong)data.Length / BlockSize
        ? data.AsSpan(0, (int)(count * BlockSize))
        : throw new ArgumentException($"{count} sectors of {BlockSize} bytes do not fit in an array of {data.Length}.");
}
