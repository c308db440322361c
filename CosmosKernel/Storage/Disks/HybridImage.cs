using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;

namespace CosmosKernel.Storage.Disks;

/// <summary>
/// A disk with both a CD's descriptors and a partition table. An image made to start from sticks has a table of its own, with a
/// partition that covers the descriptors or is its boot image. Any other table was written later, by a tool that left them in place.
/// </summary>
internal static class HybridImage
{
    /// <summary>The partitions to show in place of the CD, or none. If some were added behind a whole image, it is the first.</summary>
    public static List<Partition> FindPartitions(BlockDevice disk)
    {
        if (disk is Partition || disk.SectorSize == IsoDisc.BlockSize)
        {
            return [];
        }

        try
        {
            List<Partition> all = PartitionTable.ReadUnchecked(disk);
            List<long> bootImages = IsoDisc.FindBootImages(disk);
            bool IsOfImage(Partition partition) => CoversDescriptors(partition)
                || (partition.IsForFirmware && bootImages.Contains(partition.FirstSector * disk.SectorSize));

            if (!PartitionTable.CoversItself(disk) && !all.Exists(IsOfImage))
            {
                return PartitionTable.Check(disk, all);
            }

            long end = IsoDisc.ReadLength(disk) / disk.SectorSize;
            List<Partition> added = PartitionTable.Check(disk, all.FindAll(other => other.FirstSector >= end && !other.IsForFirmware));
            int number = all.Find(CoversDescriptors)?.Number ?? 0;
            return added.Exists(HoldsFat) ? [new Partition(disk, number, 0, end, "CD image"), .. added] : [];
        }
        catch (FileSystemException error) when (error.Error == FileError.Damaged)
        {
            return [];
        }
    }

    /// <summary>DOS starts its first partition one sector before them.</summary>
    private static bool CoversDescriptors(Partition partition) =>
        partition.FirstSector >= 0 && partition.FirstSector <= IsoDisc.DescriptorsOffset / partition.SectorSize && !HoldsFat(partition);

    private static bool HoldsFat(Partition partition)
    {
        byte[] first = partition.Disk.Read(partition.FirstSector, partition.SectorSize);
        return FatLayout.IsBootSector(first) || ExFat.BootRegion.IsBootSector(first);
    }
}
