using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;

namespace CosmosKernel.Compatibility.Files;

/// <summary>The mounted volumes by their drive numbers.</summary>
internal static class Drives
{
    /// <summary>Well below the limit of descriptors.</summary>
    private const int OpensBetweenCollections = 1000;

    private static int s_opens;

    public static List<string> Roots => [.. Mounts.All.Select(mount => DrivePaths.ToDrive(mount.Path)).Where(DrivePaths.IsRoot)];

    public static int NextNumber => Enumerable.Range(0, int.MaxValue).First(number => Mounts.Find(VirtualPath.DiskPrefix + number) is null);

    private static MountTable Mounts => Volumes.Tree.Mounts;

    public static FileSystem VolumeOf(string drive) => Volumes.Tree.GetVolume(DrivePaths.RootOf(drive));

    public static string RootOf(BlockDevice device) =>
        Mounts.All.Where(mount => mount.Source == device.Name).Select(mount => DrivePaths.ToDrive(mount.Path)).FirstOrDefault(DrivePaths.IsRoot) ?? "";

    /// <summary>Gives each CD the next number, as Cosmos does. While a blank disk waits to become drive 0, none gets one.</summary>
    public static void NumberDiscs()
    {
        if (NextNumber == 0 && Volumes.Disks.List().Exists(contents => !contents.Device.IsReadOnly))
        {
            return;
        }

        foreach (IGrouping<FileSystem, Mount> disc in Mounts.All.Where(mount => mount is { Volume: IsoFileSystem, Folder: null }).GroupBy(mount => mount.Volume))
        {
            if (disc.Count() == 1)
            {
                Mounts.Add(disc.First() with { Name = VirtualPath.DiskPrefix + NextNumber });
            }
        }
    }

    /// <summary>Opens a file as Cosmos does: with no buffer, since its kernels seldom close a stream, and in directories that are made as needed.</summary>
    public static FileStream Open(string path, FileMode mode, FileAccess access)
    {
        if (Interlocked.Increment(ref s_opens) % OpensBetweenCollections == 0)
        {
            CloseForgottenFiles();
        }

        // Kernels open with the default access whatever they mean to do, also on a CD.
        bool onlyReads = mode == FileMode.Open && access == FileAccess.ReadWrite && File.Exists(path) && File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly);
        return new FileStream(mode is FileMode.Open or FileMode.Truncate ? path : WithParent(path), mode, onlyReads ? FileAccess.Read : access, FileShare.ReadWrite, bufferSize: 0);
    }

    public static string WithParent(string path)
    {
        // The root would be a drive that does not exist, for which opening the file gives the better message.
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } parent && parent.LastIndexOf('/') > 0)
        {
            Directory.CreateDirectory(parent);
        }

        return path;
    }

    public static void CloseForgottenFiles()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    /// <summary>The volumes on a range of a disk's sectors.</summary>
    public static IEnumerable<FileSystem> VolumesOn(BlockDevice disk, long firstSector, long count) =>
        from contents in Volumes.Disks.List()
        where contents.Device == disk
            || (contents.Device is Partition part && part.Disk == disk && part.FirstSector < firstSector + count && firstSector < part.FirstSector + part.SectorCount)
        let mount = Volumes.Disks.FindMount(contents.Device)
        where mount is not null
        select mount.Volume;

    /// <summary>Comes before a change behind the file systems' backs. Throws if a file there is still in use.</summary>
    public static void Unmount(BlockDevice disk, long firstSector, long count)
    {
        // Looking at the partitions reads the disk, which a kernel that writes sector by sector could not afford.
        if (Mounts.All.Any(mount => mount.Source.StartsWith(disk.Name, StringComparison.Ordinal)))
        {
            foreach (FileSystem volume in VolumesOn(disk, firstSector, count).ToList())
            {
                CloseForgottenFiles();
                Mounts.Remove(volume);
            }
        }
    }
}
