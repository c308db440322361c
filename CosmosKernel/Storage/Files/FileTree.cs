using System.Runtime.CompilerServices;

using CosmosKernel.Storage.Watching;

namespace CosmosKernel.Storage.Files;

/// <summary>
/// Operations on paths, with the rules that all file systems share. Any thread may call them.
/// A path that does not fit the operation is a <see cref="Refusal"/>. A volume that fails, is damaged, full or read-only throws.
/// </summary>
internal sealed class FileTree
{
    public MountTable Mounts { get; } = new();

    private static Refusal MountPoint => new(FileError.Busy, "A mount point cannot be moved or removed");

    public FileError TryGetStatus(VirtualPath path, out FileStatus status) => TryDescribe(path, out status, out _).Error;

    public Refusal TryDescribe(VirtualPath path, out FileStatus status, out FileSystem volume)
    {
        status = default;
        Refusal refusal = Locate(path, out Place place);
        volume = place.Volume;
        if (refusal.IsRefused)
        {
            return refusal;
        }

        using Lock.Scope scope = volume.Enter();
        if (place.Find(out Node node) is { IsRefused: true } missing)
        {
            return missing;
        }

        status = node.Status with { Volume = volume.Number };
        return path.NamesDirectory && !node.IsDirectory ? Refusal.NotDirectory : Refusal.None;
    }

    public Refusal TryList(VirtualPath path, out DirectoryItem[] items)
    {
        items = [];
        if (Locate(path, out Place place) is { IsRefused: true } unmounted)
        {
            return unmounted;
        }

        using Lock.Scope scope = place.Volume.Enter();
        if (place.FindDirectory(out Node directory) is { IsRefused: true } missing)
        {
            return missing;
        }

        items = [.. directory.List()];
        return Refusal.None;
    }

    /// <summary><see cref="FileMode.Append"/> opens like <see cref="FileMode.OpenOrCreate"/>, since a handle has no position.</summary>
    public Refusal TryOpen(VirtualPath path, FileMode mode, FileAccess access, out FileHandle? handle)
    {
        handle = null;
        if (Locate(path, out Place place) is { IsRefused: true } unmounted)
        {
            return unmounted;
        }

        using Lock.Scope scope = place.Volume.Enter();
        if (place.FindWithParent(out Node parent, out Node? node) is { IsRefused: true } missing)
        {
            return missing;
        }

        if (node is null)
        {
            if (mode is FileMode.Open or FileMode.Truncate)
            {
                return Refusal.NotFound;
            }

            if (path.NamesDirectory)
            {
                return Refusal.IsDirectory;
            }

            place.Volume.PrepareChange();
            node = parent.Create(place.Names[^1], FileKind.Regular);
            place.Volume.Watches.Report(parent, node, Change.Created, place.Names[^1]);
        }
        else if (PrepareExisting(place.Volume, node, path, mode, access) is { IsRefused: true } unfit)
        {
            return unfit;
        }
        else if (access != FileAccess.Read && mode is FileMode.Create or FileMode.Truncate)
        {
            place.Volume.Watches.Report(parent, node, Change.Modified, place.Names[^1]);
        }

        handle = new FileHandle(place.Volume, node, access) { Entry = (parent.Status.Id, place.Names[^1]) };
        return Refusal.None;
    }

    public Refusal TryCreateDirectory(VirtualPath path)
    {
        if (Locate(path, out Place place) is { IsRefused: true } unmounted)
        {
            return unmounted;
        }

        using Lock.Scope scope = place.Volume.Enter();
        if (place.FindWithParent(out Node parent, out Node? existing) is { IsRefused: true } missing)
        {
            return missing;
        }

        if (existing is not null)
        {
            return Refusal.Exists;
        }

        place.Volume.PrepareChange();
        Node directory = parent.Create(place.Names[^1], FileKind.Directory);
        place.Volume.Watches.Report(parent, directory, Change.Created, place.Names[^1]);
        return Refusal.None;
    }

    public Refusal TryRemove(VirtualPath path, FileKind kind)
    {
        if (Locate(path, out Place place) is { IsRefused: true } unmounted)
        {
            return unmounted;
        }

        if (place.Volume.IsPersistent)
        {
            // A move to another volume is a copy and then a removal, and the copy must be stored first.
            Mounts.FlushAll(except: place.Volume);
        }

        using Lock.Scope scope = place.Volume.Enter();
        Refusal missing = place.FindWithParent(out Node parent, out Node? node);
        if (node is null)
        {
            return missing.IsRefused ? missing : Refusal.NotFound;
        }

        if (CheckKind(node, path, kind) is { IsRefused: true } unfit)
        {
            return unfit;
        }

        if (IsMountPoint(path))
        {
            return MountPoint;
        }

        place.Volume.PrepareChange();
        if (node.IsDirectory && !node.IsEmpty)
        {
            return new Refusal(FileError.NotEmpty, "The directory is not empty");
        }

        long id = node.Status.Id;
        parent.Remove(node);
        place.Volume.Watches.Report(parent, node, Change.Deleted, place.Names[^1]);
        place.Volume.Watches.End(id);
        return Refusal.None;
    }

    /// <summary>Renames within one volume. A file replaces a file; nothing else is replaced.</summary>
    public Refusal TryRename(VirtualPath oldPath, VirtualPath newPath)
    {
        Refusal noSource = Locate(oldPath, out Place from);
        Refusal noTarget = Locate(newPath, out Place to);
        if (noSource.IsRefused || noTarget.IsRefused)
        {
            return noSource.IsRefused ? noSource : noTarget;
        }

        using Lock.Scope scope = from.Volume.Enter();
        Refusal missing = from.FindWithParent(out Node parent, out Node? node);
        if (node is null)
        {
            return missing.IsRefused ? missing : Refusal.NotFound;
        }

        if (IsMountPoint(oldPath))
        {
            return MountPoint;
        }

        if (to.Volume != from.Volume)
        {
            return new Refusal(FileError.CrossDevice, "A directory cannot be renamed onto another volume; copy it instead");
        }

        if (to.FindWithParent(out Node target, out Node? replaced) is { IsRefused: true } noDirectory)
        {
            return noDirectory;
        }

        if (!node.IsDirectory && (oldPath.NamesDirectory || newPath.NamesDirectory))
        {
            return Refusal.NotDirectory;
        }

        if (replaced is not null && replaced != node && (node.IsDirectory || replaced.IsDirectory))
        {
            return node.IsDirectory ? Refusal.Exists : Refusal.IsDirectory;
        }

        if (node.IsDirectory && IsWithin(to, node, from.Names.Length))
        {
            return new Refusal(FileError.InvalidArgument, "A directory cannot be moved into itself");
        }

        from.Volume.PrepareMove();
        long oldId = node.Status.Id;
        parent.Move(node, target, to.Names[^1], replaced == node ? null : replaced);
        from.Volume.Watches.Follow(oldId, node.Status.Id);
        from.Volume.Watches.ReportMove(node, (parent, from.Names[^1]), (target, to.Names[^1]));
        return Refusal.None;
    }

    public Refusal TryChangeStatus(VirtualPath path, Func<FileStatus, FileStatus> change)
    {
        if (Locate(path, out Place place) is { IsRefused: true } unmounted)
        {
            return unmounted;
        }

        using Lock.Scope scope = place.Volume.Enter();
        Refusal missing = place.FindWithParent(out Node parent, out Node? node);
        if (node is null)
        {
            return missing.IsRefused ? missing : Refusal.NotFound;
        }

        place.Volume.PrepareChange();
        node.SetStatus(change(node.Status));
        place.Volume.Watches.Report(parent, node, Change.StatusChanged, place.Names.IsEmpty ? "" : place.Names[^1]);
        return Refusal.None;
    }

    private static Refusal PrepareExisting(FileSystem volume, Node node, VirtualPath path, FileMode mode, FileAccess access)
    {
        Refusal refusal = mode == FileMode.CreateNew ? Refusal.Exists : CheckKind(node, path, FileKind.Regular);
        if (refusal.IsRefused || access == FileAccess.Read)
        {
            return refusal;
        }

        volume.PrepareChange();
        if (node.Status.IsReadOnly)
        {
            return new Refusal(FileError.AccessDenied, "The file is read-only");
        }

        if (mode is FileMode.Create or FileMode.Truncate)
        {
            node.SetLength(0);
        }

        return Refusal.None;
    }

    private static Refusal CheckKind(Node node, VirtualPath path, FileKind kind)
    {
        if (node.IsDirectory)
        {
            return kind == FileKind.Directory ? Refusal.None : Refusal.IsDirectory;
        }

        return kind == FileKind.Directory || path.NamesDirectory ? Refusal.NotDirectory : Refusal.None;
    }

    private static bool IsMountPoint(VirtualPath path) => path.Names.Length <= 1;

    private static bool IsWithin(Place place, Node directory, int depth) =>
        place.Names.Length > depth && !place.Take(depth).Find(out Node above).IsRefused && above == directory;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Refusal Locate(VirtualPath path, out Place place)
    {
        place = new Place(Mounts, path.Names);
        if (path.Names is not [string first, .. var rest])
        {
            return Refusal.None;
        }

        if (Mounts.Find(first) is not { } mount)
        {
            return MountTable.ExplainMissing(first) is { } cause ? new Refusal(FileError.NoDevice, cause) : Refusal.None;
        }

        place = new Place(mount.Volume, mount.Folder is null ? rest : (string[])[mount.Folder, .. rest]);
        return Refusal.None;
    }
}
