using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;

namespace CosmosKernel.Platform.Files;

/// <summary>The machine's one tree of files, and its disks.</summary>
internal static class Volumes
{
    // Fractions of the memory: for /tmp, and for each volume's cache.
    private const int RamShare = 4;
    private const int CacheShare = 64;
    private const long LargestCache = 8 * 1024 * 1024;

    private static readonly long Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static FileTree Tree { get; } = CreateTree();

    private static BackgroundFlush Flusher { get; } = new(Tree.Mounts, TimeSpan.FromSeconds(1), KernelLog.Write);

    public static DiskManager Disks { get; } = new(Tree, new VolumeOptions
    {
        CacheSize = Math.Min(Memory / CacheShare, LargestCache),
        Changed = Flusher.Schedule,
        Log = KernelLog.Write,
        OtherFormats = FileSystemDriver.Recognize,
    });

    /// <summary>Lets drivers offer disks. Only those who name a volume that is not there yet wait for them.</summary>
    public static void Start()
    {
        OfferedDisks.Connect(Disks, Flusher.Schedule);
        Tree.Mounts.AwaitDisks = DeviceBoot.AwaitDisks;
        MachinePower.Stopping += Flush;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Flush();
    }

    /// <summary>Returns when all that was written is on the disks, or throws an <see cref="IOException"/> that names the volume.</summary>
    public static void Flush() => Flusher.Flush();

    private static FileTree CreateTree()
    {
        var tree = new FileTree();
        tree.Mounts.Add(new Mount("tmp", new RamFileSystem(Memory / RamShare), "ram"));
        return tree;
    }
}
