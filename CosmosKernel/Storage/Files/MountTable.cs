using System.Runtime.CompilerServices;

namespace CosmosKernel.Storage.Files;

/// <summary>The root directory: read-only, with one name for each mount.</summary>
internal sealed class MountTable : FileSystem
{
    private readonly Lock _changeLock = new();
    private volatile Mount[] _mounts = [];
    private volatile Mount[] _unlisted = [];

    public MountTable() => Root = new RootNode(this);

    public override string Format => "root";

    public override string UnixFormat => "rootfs";

    public override bool IsReadOnly => true;

    public override Node Root { get; }

    /// <summary>Waits until the disks have been looked for. It runs before anybody is told that a mount is missing.</summary>
    public Action? AwaitDisks { get; set; }

    /// <summary>The mounts so far, in the order of their names.</summary>
    public IReadOnlyList<Mount> Current => _mounts;

    public IReadOnlyList<Mount> All
    {
        get
        {
            AwaitDisks?.Invoke();
            return _mounts;
        }
    }

    /// <summary>Says why a name in the root is missing, if it is one that a disk would have.</summary>
    public static string? ExplainMissing(string name) =>
        name == "cdrom" ? "No CD is mounted at /cdrom"
        : name.StartsWith(VirtualPath.DiskPrefix, StringComparison.Ordinal) && name.AsSpan(VirtualPath.DiskPrefix.Length) is [_, ..] number
            && !number.ContainsAnyExceptInRange('0', '9') ? $"There is no disk {number}: nothing is mounted at /{name}"
        : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Mount? Find(string name)
    {
        Mount? mount = FindCurrent(name) ?? FindIn(_unlisted, name);
        if (mount is null && AwaitDisks is { } awaitDisks)
        {
            awaitDisks();
            mount = FindCurrent(name);
        }

        return mount;
    }

    public Mount? FindCurrent(string name) => FindIn(_mounts, name);

    /// <summary>Adds folders that are found by their names, but are in no list, since they are no places for files.</summary>
    public void AddUnlisted(params Mount[] mounts)
    {
        lock (_changeLock)
        {
            _unlisted = [.. _unlisted, .. mounts];
        }
    }

    public void Add(Mount mount)
    {
        lock (_changeLock)
        {
            if (FindCurrent(mount.Name) is { } other)
            {
                throw new FileSystemException(FileError.Busy, $"{other.Source} is already mounted at {other.Path}");
            }

            Mount[] mounts = [.. _mounts, mount];
            Array.Sort(mounts, (left, right) => string.CompareOrdinal(left.Name, right.Name));
            _mounts = mounts;
        }
    }

    /// <summary>Stores a volume's changes and removes all of its mounts.</summary>
    public void Remove(FileSystem volume)
    {
        lock (_changeLock)
        {
            volume.Detach();
            _mounts = Array.FindAll(_mounts, mount => mount.Volume != volume);
        }
    }

    /// <summary>Flushes every volume, even if one fails.</summary>
    public void FlushAll(FileSystem? except = null)
    {
        string? failures = null;
        foreach (Mount mount in _mounts)
        {
            try
            {
                if (mount.Volume != except)
                {
                    mount.Volume.Flush();
                }
            }
            catch (FileSystemException error)
            {
                failures += $"{(failures is null ? "" : "; ")}{mount.Path}: {error.Message}";
            }
        }

        if (failures is not null)
        {
            throw new FileSystemException(FileError.InputOutput, failures);
        }
    }

    public override void PrepareChange() =>
        throw new FileSystemException(FileError.ReadOnly, "The root directory holds only mounts; files go on a disk or in /tmp");

    /// <summary>Programs ask the root of a path for its room, so this answers for all the volumes that take files.</summary>
    protected override VolumeSpace Measure()
    {
        VolumeSpace[] spaces = [.. _mounts.Select(mount => mount.Volume).Distinct().Where(volume => !volume.IsReadOnly).Select(SpaceOf)];
        return new VolumeSpace(spaces.Sum(space => space.Total), spaces.Sum(space => space.Free));
    }

    private static VolumeSpace SpaceOf(FileSystem volume)
    {
        try
        {
            return volume.GetSpace();
        }
        catch (FileSystemException)
        {
            // One failing disk has no room, and the others still have theirs.
            return default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Mount? FindIn(Mount[] mounts, string name)
    {
        foreach (Mount mount in mounts)
        {
            if (mount.Name == name)
            {
                return mount;
            }
        }

        return null;
    }

    private sealed class RootNode(MountTable table) : Node(FileKind.Directory)
    {
        public override FileStatus Status => new(FileKind.Directory) { IsReadOnly = true };

        public override Node? Find(string name) => null;

        public override IEnumerable<DirectoryItem> List() => table.All.Select(mount => new DirectoryItem(mount.Name, FileKind.Directory));

        public override int Read(long offset, Span<byte> buffer) => throw FileSystemException.IsDirectory();
    }
}
