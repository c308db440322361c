using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>Makes an empty FAT volume of a whole device.</summary>
internal sealed class FatFormatter : IFormatter
{
    private const long Megabyte = 1024 * 1024;
    private const long SmallestFat16 = 16 * Megabyte;
    private const long SmallestFat32 = 256 * Megabyte;
    private const int UsualClusterSize = 4096;
    private const int LargestClusterSize = 32 * 1024;

    /// <summary>Clusters grow so that a FAT32 table has no more entries than this.</summary>
    private const int UsualClusterLimit = 2 * 1024 * 1024;
    private const byte FixedMedia = 0xF8;
    private const byte TableCount = 2;
    private const ushort RootSlots = 512;
    private const ushort Fat32Reserved = 32;
    private const ushort BackupSector = 6;
    private const int SmallExtensionOffset = 36;
    private const int LargeExtensionOffset = 64;

    private readonly string _label;
    private readonly BootSector _boot;

    public FatFormatter(BlockDevice device, string? label = null, FatKind? kind = null)
    {
        Device = device;
        _label = label ?? "";
        Kind = kind ?? (device.Length >= SmallestFat32 && device.SectorCount > 2 * FatLayout.MaxFat16Clusters ? FatKind.Fat32
            : device.Length >= SmallestFat16 && device.SectorCount > 2 * FatLayout.MaxFat12Clusters ? FatKind.Fat16
            : FatKind.Fat12);
        if (device.IsReadOnly)
        {
            throw new FileSystemException(FileError.ReadOnly, $"{device.Name} is read-only");
        }

        if (_label.Length > ShortName.Size || _label.StartsWith(' ') || !_label.Replace(' ', '_').All(ShortName.IsAllowed))
        {
            string rule = $"A label has up to {ShortName.Size} ASCII letters, digits, spaces, '-' and '_'";
            throw new FileSystemException(FileError.InvalidArgument, rule);
        }

        _boot = Plan();
    }

    public BlockDevice Device { get; }

    public FatKind Kind { get; }

    public static void Format(BlockDevice device, string? label = null, FatKind? kind = null) =>
        new FatFormatter(device, label, kind).Format();

    public void Format()
    {
        byte[] boot = MakeBootSector();
        var layout = new FatLayout(boot, Device.Length);
        var cache = new BlockCache(Device, BlockCache.BlockSize * 4);
        cache.Clear(0, Device.SectorSize);
        cache.Flush();

        long root = Kind == FatKind.Fat32 ? layout.OffsetOf(layout.RootCluster) : layout.RootOffset;
        long tail = Math.Min(GuidPartitionTable.TailSize, Device.Length);
        cache.Clear(0, layout.DataOffset + layout.ClusterSize);
        cache.Clear(Device.Length - tail, tail);
        var table = new FatTable(layout, cache);
        table.Set(0, (FatTable.EndOfChain & ~(uint)byte.MaxValue) | FixedMedia);
        table.Set(1, FatTable.EndOfChain);
        if (_label.Length > 0)
        {
            DirectorySlot slot = DirectorySlot.Create(FatAttributes.VolumeLabel, 0) with { Name = ShortName.Pad(_label, "") };
            cache.Write(root, slot.Bytes);
        }

        if (Kind == FatKind.Fat32)
        {
            table.Set(layout.RootCluster, FatTable.EndOfChain);
            ReadOnlySpan<InfoSector> info = [new InfoSector { FreeCount = layout.ClusterCount - 1, NextFree = layout.RootCluster }];
            long backup = BackupSector * Device.SectorSize;
            cache.Write(layout.InfoOffset, MemoryMarshal.AsBytes(info));
            cache.Write(backup + layout.InfoOffset, MemoryMarshal.AsBytes(info));
            cache.Write(backup, boot);
        }

        cache.Flush();
        cache.Write(0, boot);
        cache.Flush();
    }

    /// <summary>The kind follows from the number of clusters, so their size moves from the usual one until the number is right.</summary>
    private BootSector Plan()
    {
        (long fewest, long most) = Kind switch
        {
            FatKind.Fat12 => (1u, FatLayout.MaxFat12Clusters),
            FatKind.Fat16 => (FatLayout.MaxFat12Clusters + 3, FatLayout.MaxFat16Clusters),
            _ => (FatLayout.MaxFat16Clusters + 3, FatLayout.MaxFat32Clusters),
        };
        int clusterSize = Kind == FatKind.Fat12 ? Device.SectorSize : UsualClusterSize;
        while (clusterSize < LargestClusterSize && Plan(clusterSize).Clusters > Math.Min(most, UsualClusterLimit))
        {
            clusterSize *= 2;
        }

        while (clusterSize > Device.SectorSize && Plan(clusterSize).Clusters < fewest)
        {
            clusterSize /= 2;
        }

        (BootSector boot, long clusters) = Plan(clusterSize);
        string misfit = clusters < fewest ? "small" : "large";
        return clusters >= fewest && clusters <= most && Device.SectorCount <= uint.MaxValue
            ? boot
            : throw new FileSystemException(FileError.InvalidArgument, $"{Device.Name} is too {misfit} for FAT{(int)Kind}");
    }

    private (BootSector Boot, long Clusters) Plan(int clusterSize)
    {
        bool isFat32 = Kind == FatKind.Fat32;
        long sectors = Device.SectorCount;
        int sectorSize = Device.SectorSize;
        int perCluster = clusterSize / sectorSize;
        long tableSectors = ((((sectors / perCluster) + FatLayout.FirstCluster) * (int)Kind / 8) + sectorSize) / sectorSize;
        long afterReserved = (TableCount * tableSectors) + (isFat32 ? 0 : RootSlots * DirectorySlot.Size / sectorSize);
        long dataStart = ((isFat32 ? Fat32Reserved : 1) + afterReserved + perCluster - 1) / perCluster * perCluster;
        bool isSmall = !isFat32 && sectors <= ushort.MaxValue;
        var boot = new BootSector
        {
            SectorSize = (ushort)sectorSize,
            SectorsPerCluster = (byte)perCluster,
            ReservedSectors = (ushort)(dataStart - afterReserved),
            TableCount = TableCount,
            RootSlots = isFat32 ? default : RootSlots,
            SmallSectorCount = isSmall ? (ushort)sectors : default,
            LargeSectorCount = isSmall ? 0 : (uint)sectors,
            Media = FixedMedia,
            SmallTableSectors = isFat32 ? default : (ushort)tableSectors,
            SectorsPerTrack = 32,
            Heads = 64,
            HiddenSectors = (uint)((Device as Partition)?.FirstSector ?? 0),
        };
        if (isFat32)
        {
            boot = boot with
            {
                LargeTableSectors = (uint)tableSectors,
                RootCluster = FatLayout.FirstCluster,
                InfoSector = 1,
                BackupSector = BackupSector,
            };
        }

        return (boot, (sectors - dataStart) / perCluster);
    }

    private byte[] MakeBootSector()
    {
        const byte ExtensionSignature = 0x29;

        byte[] serial = new byte[sizeof(uint)];
        Random.Shared.NextBytes(serial);
        ShortName label = ShortName.Pad(_label.Length > 0 ? _label : "NO NAME", "");
        byte[] format = System.Text.Encoding.ASCII.GetBytes($"FAT{(int)Kind}   ");
        byte[] extension = [BootCode.FirstHardDisk, 0, ExtensionSignature, .. serial, .. (ReadOnlySpan<byte>)label, .. format];
        int extensionOffset = Kind == FatKind.Fat32 ? LargeExtensionOffset : SmallExtensionOffset;

        byte[] sector = new byte[Device.SectorSize];
        MemoryMarshal.Write(sector, in _boot);
        extension.CopyTo(sector, extensionOffset);
        BootCode.Write(sector, "MSWIN4.1"u8, extensionOffset + extension.Length);
        return sector;
    }
}
