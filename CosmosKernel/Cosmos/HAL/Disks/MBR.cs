using CosmosKernel.Compatibility.Files;

namespace Cosmos.HAL.BlockDevice;

public class MBR(BlockDevice device)
{
    public List<PartInfo> Partitions => [.. Partition.On(device).Select(partition => new PartInfo(partition.StartingSector, partition.BlockCount))];

    /// <summary>Writes an empty partition table.</summary>
    public void CreateMBR(BlockDevice aDevice)
    {
        aDevice.Unmount(0, aDevice.Drive.SectorCount);
        new BootRecordEditor(aDevice.Drive).Clear();
    }

    public class PartInfo
    {
        public readonly ulong StartSector;
        public readonly ulong SectorCount;

        internal PartInfo(ulong startSector, ulong sectorCount) => (StartSector, SectorCount) = (startSector, sectorCount);
    }
}
