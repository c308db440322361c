using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Iso;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Disks;

/// <summary>The machine's disks: what is on them, and where that is mounted. A device goes by <c>ata0p1</c> or its mount point.</summary>
internal sealed class DiskManager(FileTree tree, VolumeOptions options)
{
    private const string CdName = "cdrom";
    private const string ProgramsName = "bin";
    private const string UnixPrefix = "/dev/";

    private readonly Lock _lock = new();
    private readonly List<BlockDevice> _disks = [];

    // The numbers of the volumes that are mounted from those.
    private readonly HashSet<long> _diskVolumes = [];
    private volatile DeviceContents[] _firstSeen = [];

    public MountTable Mounts => tree.Mounts;

    /// <summary>What was on each device when it was added. Asking waits for nothing, and reads no disk.</summary>
    public IReadOnlyList<DeviceContents> FirstSeen => _firstSeen;

    /// <summary>Takes on a disk and mounts each volume on it. Returns what it found.</summary>
    public List<DeviceContents> Add(BlockDevice disk)
    {
        lock (_lock)
        {
            _disks.Add(disk);
            List<DeviceContents> found = [.. Examine(disk)];
            foreach (DeviceContents contents in found.Where(contents => contents.Volume is not null))
            {
                Attach(contents, name: null);
            }

            // Without the volumes, whose caches must go when they are unmounted.
            _firstSeen = [.. _firstSeen, .. found.Select(contents => contents with { Volume = null })];
            return found;
        }
    }

    /// <summary>Looks at all disks anew. Each is followed by its partitions.</summary>
    public List<DeviceContents> List()
    {
        Mounts.AwaitDisks?.Invoke();
        lock (_lock)
        {
            return [.. _disks.SelectMany(Examine)];
        }
    }

    public Mount? FindMount(BlockDevice device) =>
        Mounts.Current.FirstOrDefault(mount => mount.Source == device.Name && mount.Folder is null);

    public DeviceContents Find(string name)
    {
        string source = FindMountAt(name)?.Source ?? name;
        source = source.StartsWith(UnixPrefix, StringComparison.Ordinal) ? source[UnixPrefix.Length..] : source;
        List<DeviceContents> all = List();
        if (all.Find(contents => contents.Device.Name == source) is { } found)
        {
            return found;
        }

        string names = string.Join(", ", all.Select(contents => contents.Device.Name));
        string others = all.Count switch { 0 => "this machine has none", 1 => $"there is {names}", _ => $"there are {names}" };
        throw new FileSystemException(FileError.NoDevice, $"There is no disk '{name}'; {others}");
    }

    /// <summary>Mounts at a name in the root, or at the first free one of <c>/disk0</c>, <c>/disk1</c>, ...</summary>
    public Mount Mount(string device, string? point = null, FileAccess access = FileAccess.ReadWrite, DosCodePage? codePage = null)
    {
        string? name = point is null ? null : NameOfPoint(point);
        BlockDevice found = Find(device).Device;
        lock (_lock)
        {
            if (FindMount(found) is { } mount)
            {
                throw new FileSystemException(FileError.Busy, $"{found.Name} is already mounted at {mount.Path}");
            }

            var contents = DeviceContents.Examine(found, options with { IsReadOnly = access == FileAccess.Read, CodePage = codePage });
            return contents.Volume is null
                ? throw new FileSystemException(FileError.InvalidArgument, $"{found.Name} cannot be mounted: {contents.Summary}")
                : Attach(contents, name);
        }
    }

    public void Unmount(string name)
    {
        Mount mount = FindMountAt(name) ?? FindMount(Find(name).Device)
            ?? throw new FileSystemException(FileError.InvalidArgument, $"{name} is not mounted");
        lock (_lock)
        {
            if (mount.Folder is not null || !_diskVolumes.Contains(mount.Volume.Number))
            {
                throw new FileSystemException(FileError.InvalidArgument, $"{mount.Path} is not a disk");
            }

            Detach(mount);
        }
    }

    /// <summary>Unmounts what is on the formatter's device, formats it, and mounts the new volume where the old one was.</summary>
    public Mount Format(IFormatter formatter)
    {
        lock (_lock)
        {
            List<Mount> old = [.. Examine(formatter.Device).Select(contents => FindMount(contents.Device)).OfType<Mount>()];
            old.ForEach(mount => mount.Volume.RequireIdle());
            old.ForEach(Detach);
            formatter.Format();
            DeviceContents made = Examine(formatter.Device).Last();
            return made.Volume is null
                ? throw new FileSystemException(FileError.InputOutput, $"{made.Device.Name} did not keep the new volume: {made.Summary}")
                : Attach(made, old.Find(mount => mount.Volume is ClusterVolume)?.Name);
        }
    }

    /// <summary>Works on a device's FAT or exFAT volume, mounted or not. Meanwhile nothing is mounted or formatted.</summary>
    public T UseFatVolume<T>(BlockDevice device, Func<ClusterVolume, T> work)
    {
        lock (_lock)
        {
            DeviceContents contents = Examine(device).First();
            if (contents.Volume is ClusterVolume volume)
            {
                return work(volume);
            }

            string partitions = string.Join(", ", contents.Partitions.Select(partition => partition.Name));
            string reason = partitions.Length > 0
                ? $"has partitions; name one: {partitions}"
                : $"cannot be checked as FAT: {contents.Summary}";
            throw new FileSystemException(FileError.InvalidArgument, $"{device.Name} {reason}");
        }
    }

    private Mount? FindMountAt(string point) =>
        point.AsSpan().ContainsAny("/\\:") && VirtualPath.Root.Resolve(point).Names is [string name] ? Mounts.Find(name) : null;

    private IEnumerable<DeviceContents> Examine(BlockDevice device)
    {
        DeviceContents contents = FindMount(device) is { } mount
            ? new DeviceContents(device, mount.Volume.Format) { Volume = mount.Volume }
            : DeviceContents.Examine(device, options);
        return contents.Partitions.SelectMany(Examine).Prepend(contents);
    }

    private void Detach(Mount mount)
    {
        Mounts.Remove(mount.Volume);
        _diskVolumes.Remove(mount.Volume.Number);
    }

    private Mount Attach(DeviceContents contents, string? name)
    {
        FileSystem volume = contents.Volume!;
        for (int number = 0; name is null; number++)
        {
            string cdName = number == 0 ? CdName : CdName + number;
            string candidate = volume is IsoFileSystem ? cdName : VirtualPath.DiskPrefix + number;
            name = Mounts.FindCurrent(candidate) is null ? candidate : null;
        }

        var mount = new Mount(name, volume, contents.Device.Name);
        Mounts.Add(mount);
        _diskVolumes.Add(volume.Number);
        if (volume is IsoFileSystem && Mounts.FindCurrent(ProgramsName) is null && HasPrograms(volume))
        {
            Mounts.Add(mount with { Name = ProgramsName, Folder = ProgramsName });
        }

        return mount;
    }

    private static string NameOfPoint(string point) => VirtualPath.Root.Resolve(point).Names is [string only]
        ? only
        : throw new FileSystemException(
            FileError.InvalidArgument,
            $"'{point}' is no mount point: that is one name in the root, such as /disk1");

    private static bool HasPrograms(FileSystem volume)
    {
        try
        {
            using (volume.Enter())
            {
                return volume.Root.Find(ProgramsName) is { IsDirectory: true };
            }
        }
        catch (FileSystemException)
        {
            // Whoever looks into the mount gets the reason.
            return false;
        }
    }
}
