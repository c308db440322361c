using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>Makes an empty exFAT volume of a whole device, with the cluster size that Windows would choose.</summary>
internal sealed class ExFatFormatter : IFormatter
{
    private const long Megabyte = 1024 * 1024;

    /// <summary>The specification advises no more. Its bitmap takes 2 MB of memory.</summary>
    private const uint UsualClusterLimit = (1 << 24) - 2;
    private const uint MediaEntry = 0xFFFFFFF8;

    private readonly string _label;
    private readonly int _clusterSize;

    public ExFatFormatter(BlockDevice device, string? label = null, int? clusterSize = null)
    {
        Device = device;
        _label = label ?? "";
        _clusterSize = clusterSize ?? ChooseClusterSize(device.Length);
        if (device.IsReadOnly)
        {
            throw new FileSystemException(FileError.ReadOnly, $"{device.Name} is read-only");
        }

        if (_label.Length > ExFatParts.MaxLabelLength || _label.Any(letter => letter < ' ' || "\"*/:<>?\\|".Contains(letter)))
        {
            string rule = $"A label has up to {ExFatParts.MaxLabelLength} characters, and none that a file's name cannot have";
            throw new FileSystemException(FileError.InvalidArgument, rule);
        }

        if (device.Length < Megabyte || device.Length / _clusterSize > FatLayout.MaxFat32Clusters)
        {
            string size = device.Length < Megabyte ? "small" : "large";
            throw new FileSystemException(FileError.InvalidArgument, $"{device.Name} is too {size} for exFAT");
        }
    }

    public BlockDevice Device { get; }

    public void Format()
    {
        long tableOffset = WholeClusters(2 * BootRegion.SectorCount * Device.SectorSize);
        long dataOffset = tableOffset + WholeClusters(((Device.Length / _clusterSize) + FatLayout.FirstCluster) * sizeof(uint));
        uint clusterCount = (uint)((Device.Length - dataOffset) / _clusterSize);
        byte[] capitals = UpcaseTable.CreateStandard();
        ClusterRun bitmap = RunFor(FatLayout.FirstCluster, ExFatTable.BytesFor(clusterCount));
        ClusterRun upcase = RunFor(bitmap.End, capitals.Length);
        var layout = new FatLayout(tableOffset, dataOffset, _clusterSize, clusterCount, rootCluster: upcase.End);

        var cache = new BlockCache(Device, BlockCache.BlockSize * 4);
        cache.Clear(0, Device.SectorSize);
        cache.Flush();
        cache.Clear(0, layout.OffsetOf(layout.RootCluster + 1));
        cache.Clear(Device.Length - GuidPartitionTable.TailSize, GuidPartitionTable.TailSize);

        var table = new ExFatTable(layout, cache);
        table.Bitmap = new ClusterChain(new FatStore(layout, cache, table, new VolumeOptions()), [bitmap]);
        table.Set(0, MediaEntry);
        table.Set(1, FatTable.EndOfChain);
        table.Set(bitmap, FatTable.EndOfChain);
        table.Set(upcase, FatTable.EndOfChain);
        table.Set(layout.RootCluster, FatTable.EndOfChain);
        cache.Write(layout.OffsetOf(upcase.First), capitals);
        ReadOnlySpan<StreamSlot> root =
        [
            MakeLabel(),
            new() { Type = SlotType.Bitmap, Cluster = bitmap.First, StoredLength = (ulong)table.BitmapLength },
            new()
            {
                Type = SlotType.Upcase,
                Cluster = upcase.First,
                StoredLength = (ulong)capitals.Length,
                TableChecksum = Checksums.Long(capitals),
            },
        ];
        cache.Write(layout.OffsetOf(layout.RootCluster), MemoryMarshal.AsBytes(root));

        byte[] boot = MakeBootRegion(layout);
        cache.Write(boot.Length, boot);
        cache.Write(Device.SectorSize, boot.AsSpan(Device.SectorSize));
        cache.Flush();
        cache.Write(0, boot.AsSpan(0, Device.SectorSize));
        cache.Flush();
    }

    private static int ChooseClusterSize(long length)
    {
        int size = length switch
        {
            <= 256 * Megabyte => 4 * 1024,
            <= 32 * 1024 * Megabyte => 32 * 1024,
            _ => 128 * 1024,
        };
        while (length / size > UsualClusterLimit && size < 1 << BootRegion.LargestClusterShift)
        {
            size *= 2;
        }

        return size;
    }

    private long WholeClusters(long length) => (length + _clusterSize - 1) / _clusterSize * _clusterSize;

    private ClusterRun RunFor(uint first, long length) => new(first, (uint)(WholeClusters(length) / _clusterSize));

    private StreamSlot MakeLabel()
    {
        DirectorySlot slot = default;
        slot.Bytes[0] = (byte)SlotType.Label;
        slot.Bytes[1] = (byte)_label.Length;
        MemoryMarshal.AsBytes(_label.AsSpan()).CopyTo(slot.Bytes[ExFatParts.LabelOffset..]);
        return StreamSlot.Of(ref slot);
    }

    private byte[] MakeBootRegion(FatLayout layout)
    {
        const int CodeOffset = 120;
        const int ExtendedSectors = 8;

        int sectorSize = Device.SectorSize;
        byte[] region = new byte[BootRegion.SectorCount * sectorSize];
        MemoryMarshal.Write(region, new BootRegion.Fields
        {
            FirstSector = (Device as Partition)?.FirstSector ?? 0,
            VolumeSectors = Device.SectorCount,
            TableSector = (uint)(layout.TableOffsets[0] / sectorSize),
            TableSectors = (uint)((layout.DataOffset - layout.TableOffsets[0]) / sectorSize),
            DataSector = (uint)(layout.DataOffset / sectorSize),
            ClusterCount = layout.ClusterCount,
            RootCluster = layout.RootCluster,
            Serial = Random.Shared.Next(),
            MajorVersion = 1,
            SectorShift = (byte)BitOperations.Log2((uint)sectorSize),
            ClusterShift = (byte)BitOperations.Log2((uint)(_clusterSize / sectorSize)),
            TableCount = 1,
            Drive = BootCode.FirstHardDisk,
        });

        // Between the name and the fields must be zeros, which keep FAT's drivers away.
        region.AsSpan(0, BootRegion.FieldsOffset).Clear();
        BootCode.Write(region, BootRegion.Name, CodeOffset);
        for (int sector = 1; sector <= ExtendedSectors; sector++)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(region.AsSpan(((sector + 1) * sectorSize) - sizeof(ushort)), PartitionTable.Signature);
        }

        BootRegion.Seal(region);
        return region;
    }
}
