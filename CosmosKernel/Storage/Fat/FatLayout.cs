using System.Numerics;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>Where the parts of a volume lie, in bytes from its start.</summary>
internal sealed class FatLayout
{
    public const uint FirstCluster = 2;
    public const uint MaxFat12Clusters = 4084;
    public const uint MaxFat16Clusters = 65524;
    public const uint MaxFat32Clusters = 0x0FFFFFF4;

    private const int MaxTableCount = 4;
    private const int MaxClusterSize = 512 * 1024;
    private const ushort NoMirroring = 0x80;
    private const ushort ActiveTableMask = 0x0F;

    public FatLayout(ReadOnlySpan<byte> firstSector, long deviceLength)
    {
        var boot = MemoryMarshal.Read<BootSector>(firstSector);
        Require(IsBootSector(firstSector), "its first sector is not that of a FAT volume");
        long sectorSize = boot.SectorSize;
        long length = (boot.SmallSectorCount != 0 ? boot.SmallSectorCount : boot.LargeSectorCount) * sectorSize;
        bool isFat32 = boot.SmallTableSectors == 0;
        long tableLength = (isFat32 ? boot.LargeTableSectors : boot.SmallTableSectors) * sectorSize;
        long firstTable = boot.ReservedSectors * sectorSize;
        ClusterSize = boot.SectorsPerCluster * boot.SectorSize;
        RootSlots = boot.RootSlots;
        RootOffset = firstTable + (boot.TableCount * tableLength);
        DataOffset = RootOffset + (((RootSlots * DirectorySlot.Size) + sectorSize - 1) / sectorSize * sectorSize);
        Require(length <= deviceLength, $"it claims {length} bytes on a disk of {deviceLength}");
        Require(ClusterSize <= MaxClusterSize && length - DataOffset >= ClusterSize, "it has no room for a cluster");

        long clusterCount = (length - DataOffset) / ClusterSize;
        Kind = isFat32 ? FatKind.Fat32 : clusterCount <= MaxFat12Clusters ? FatKind.Fat12 : FatKind.Fat16;
        bool fitsTable = (clusterCount + FirstCluster) * (int)Kind <= tableLength * 8;
        uint mostClusters = isFat32 ? MaxFat32Clusters : MaxFat16Clusters;
        Require(fitsTable && clusterCount <= mostClusters, $"its table is too small for {clusterCount} clusters");
        ClusterCount = (uint)clusterCount;
        TableOffsets = new long[boot.TableCount];
        for (int index = 0; index < TableOffsets.Length; index++)
        {
            TableOffsets[index] = firstTable + (index * tableLength);
        }

        Require(isFat32 ? RootSlots == 0 && IsCluster(boot.RootCluster) : RootSlots > 0, "it has no valid root directory");
        if (isFat32)
        {
            Require(boot.Version == 0, $"it claims FAT32 version {boot.Version}");
            RootCluster = boot.RootCluster;
            InfoOffset = boot.InfoSector < boot.ReservedSectors ? boot.InfoSector * sectorSize : 0;
            if ((boot.TableFlags & NoMirroring) != 0)
            {
                Require((boot.TableFlags & ActiveTableMask) < boot.TableCount, "its active table does not exist");
                TableOffsets = [TableOffsets[boot.TableFlags & ActiveTableMask]];
            }
        }
    }

    /// <summary>For exFAT, whose table is as wide as FAT32's.</summary>
    public FatLayout(long tableOffset, long dataOffset, int clusterSize, uint clusterCount, uint rootCluster)
    {
        Kind = FatKind.Fat32;
        TableOffsets = [tableOffset];
        DataOffset = dataOffset;
        ClusterSize = clusterSize;
        ClusterCount = clusterCount;
        RootCluster = rootCluster;
        Require(IsCluster(rootCluster), "it has no valid root directory");
    }

    public FatKind Kind { get; }

    public int ClusterSize { get; }

    public uint ClusterCount { get; }

    /// <summary>One past the last cluster's number.</summary>
    public uint ClusterLimit => FirstCluster + ClusterCount;

    /// <summary>The tables to write. The first is the one to read.</summary>
    public long[] TableOffsets { get; }

    public long RootOffset { get; }

    public int RootSlots { get; }

    /// <summary>0 where the root directory has a fixed place.</summary>
    public uint RootCluster { get; }

    /// <summary>0 if there is no <see cref="InfoSector"/>.</summary>
    public long InfoOffset { get; }

    public long DataOffset { get; }

    /// <summary>Whether a sector is meant to start a FAT volume, be it a damaged one.</summary>
    public static bool IsBootSector(ReadOnlySpan<byte> sector)
    {
        var boot = MemoryMarshal.Read<BootSector>(sector);
        return BitOperations.IsPow2((int)boot.SectorSize)
            && boot.SectorSize is >= BlockDevice.SmallestSector and <= BlockDevice.LargestSector
            && BitOperations.IsPow2((int)boot.SectorsPerCluster) && boot.ReservedSectors > 0
            && boot.TableCount is > 0 and <= MaxTableCount && boot.Media is 0xF0 or >= 0xF8;
    }

    public bool IsCluster(uint cluster) => cluster >= FirstCluster && cluster < ClusterLimit;

    public long OffsetOf(uint cluster) => DataOffset + ((long)(cluster - FirstCluster) * ClusterSize);

    public long ClustersFor(long length) => (length + ClusterSize - 1) / ClusterSize;

    public static void Require(bool condition, string finding)
    {
        if (!condition)
        {
            throw FileSystemException.Damaged(finding);
        }
    }
}
