using Cosmos.HAL.BlockDevice;
using CosmosKernel.Compatibility.Departures;
using CosmosKernel.Compatibility.Files;
using CosmosKernel.Platform.Files;
using Terminal = System.Console;

namespace Cosmos.System.FileSystem;

/// <summary>A disk and its partitions. Only a master boot record can be changed.</summary>
public class Disk(BlockDevice mainBlockDevice)
{
    public BlockDevice Host = mainBlockDevice;

    /// <summary>In bytes. Cosmos has an <see cref="int"/> here, so from 2 GB on this is its largest value.</summary>
    public int Size => int.CreateSaturating(Host.Drive.Length);

    public bool IsMBR => !GPT.IsGPTPartition(Host);

    public BlockDeviceType Type => Host.Type;

    public List<ManagedPartition> Partitions => [.. Partition.On(Host).Select(partition => new ManagedPartition(partition))];

    private BootRecordEditor Table => new(Host.Drive);

    public void Mount() => Partitions.ForEach(partition => partition.Mount());

    public void MountPartition(int index) => Partitions[index].Mount();

    public void FormatPartition(int index, string format, bool quick = true) => Partitions[index].Format(format, quick);

    /// <summary>The size is in megabytes.</summary>
    public void CreatePartition(int size)
    {
        if (Partitions is [{ Host.StartingSector: 0 }])
        {
            throw new IOException($"One volume covers all of {Host.Drive.Name}. Clear the disk first.");
        }

        Table.Add(size);
    }

    public void DeletePartition(int index)
    {
        Partition partition = Partitions[index].Host;
        if (partition.StartingSector == 0)
        {
            Clear();
            return;
        }

        partition.Unmount(0, partition.Drive.SectorCount);
        Table.Remove((long)partition.StartingSector);
        DirectoryDepartures.Refresh();
    }

    /// <summary>Deletes all partitions.</summary>
    public void Clear()
    {
        if (!IsMBR || Host.Drive.IsReadOnly)
        {
            throw new NotSupportedException($"{Host.Drive.Name} is read-only or has a GUID partition table.");
        }

        new MBR(Host).CreateMBR(Host);
        DirectoryDepartures.Refresh();
    }

    public void DisplayInformation()
    {
        List<ManagedPartition> partitions = Partitions;
        Terminal.WriteLine($"{Host}: {Host.Drive.Length / Core.CPU.Megabyte} MB, partitions: {partitions.Count}");
        foreach ((int index, ManagedPartition partition) in partitions.Index())
        {
            string contents = Volumes.Disks.Find(partition.Host.Drive.Name).Summary;
            Terminal.WriteLine($"  {index + 1}: {partition.Host.Drive.Length / Core.CPU.Megabyte} MB, {contents} {partition.RootPath}".TrimEnd());
        }
    }
}
