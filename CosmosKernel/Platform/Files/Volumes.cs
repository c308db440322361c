using CosmosKernel.Core;
using CosmosKernel.Drivers;
using CosmosKernel.Drivers.Disks;
using CosmosKernel.Storage.Blocks;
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

    public static DiskManager Disks { get; } = new(Tree, new VolumeOptions { CacheSize = Math.Min(Memory / CacheShare, LargestCache), Changed = Flusher.Schedule });

    /// <summary>Looks for disks on another thread. Only those who name a volume that is not there yet wait for it.</summary>
    public static void Start()
    {
        var found = new ManualResetEventSlim(initialState: false, spinCount: 0);
        Tree.Mounts.AwaitDisks = found.Wait;
        Power.Stopping += Flush;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Flush();
        new Thread(() => FindDisks(found)) { Name = "find disks", IsBackground = true }.Start();
    }

    /// <summary>Returns when all that was written is on the disks, or throws an <see cref="IOException"/> that names the volume.</summary>
    public static void Flush() => Flusher.Flush();

    private static FileTree CreateTree()
    {
        var tree = new FileTree();
        tree.Mounts.Add(new Mount("tmp", new RamFileSystem(Memory / RamShare), "ram"));
        return tree;
    }

    private static void FindDisks(ManualResetEventSlim found)
    {
        try
        {
            var controllers = new DiskControllers();

            // Hard disks first: they are quicker, and the boot may be waiting for /disk0.
            foreach (BlockDevice drive in controllers.Drives.Where(drive => !drive.IsReadOnly).Concat(controllers.Drives.Where(drive => drive.IsReadOnly)))
            {
                foreach (DeviceContents contents in Disks.Add(drive))
                {
                    KernelLog.Write($"{contents.Device.Name}: {contents.Summary}{(Disks.FindMount(contents.Device) is { } mount ? $" at {mount.Path}" : "")}");
                }
            }

            found.Set();
            controllers.UseInterrupts();
        }
        catch (Exception error)
        {
            KernelLog.Write($"The search for disks failed: {error.Message}");
            found.Set();
        }
    }
}
