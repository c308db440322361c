using BenchmarkDotNet.Attributes;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Benchmarks.Storage;

/// <summary>Fills one directory of a fresh FAT32 volume in memory with files whose long names begin alike.</summary>
public class DirectoryBenchmarks
{
    private readonly byte[] _image = new byte[40 << 20];

    [Params(1000, 10_000)]
    public int Files { get; set; }

    [Benchmark]
    public void Create()
    {
        var disk = new StreamDevice(new MemoryStream(_image), "memory");
        FatFormatter.Format(disk, kind: FatKind.Fat32);
        var tree = new FileTree();
        tree.Mounts.Add(new Mount("disk0", new FatFileSystem(disk, new VolumeOptions()), disk.Name));
        for (int index = 0; index < Files; index++)
        {
            using FileHandle file = tree.Open($"/disk0/one of many files {index}.txt", FileMode.CreateNew, FileAccess.Write);
            file.Write(0, "text"u8);
        }

        tree.Mounts.FlushAll();
    }
}
