namespace CosmosKernel.Storage.Files;

/// <summary>Operations on paths, with the rules that all file systems share. Any thread may call them.</summary>
internal sealed class FileTree
{
    public MountTable Mounts { get; } = new();

    /// <summary>A missing file is common here, so it is a result. A failing or damaged volume still throws.</summary>
    public FileError TryGetStatus(VirtualPath path, out FileStatus status)
    {
        status = default;
        if (TryLocate(path) is not { } place)
        {
            return FileError.NoDevice;
        }

        using (place.Volume.Enter())
        {
            FileError error = Walk(place.Volume, place.Names, out Node node);
            if (error != FileError.None)
            {
                return error;
            }

            status = node.Status with { Volume = place.Volume.Number };
            return path.NamesDirectory && !node.IsDirectory ? FileError.NotDirectory : FileError.None;
        }
    }

    public FileStatus GetStatus(VirtualPath path) => TryGetStatus(path, out FileStatus status) switch
    {
        FileError.None => status,
        FileError error => throw Explain(error, path),
    };

    public FileSystem GetVolume(VirtualPath path)
    {
        GetStatus(path);
        return Locate(path).Volume;
    }

    public DirectoryItem[] List(VirtualPath path)
    {
        Place place = Locate(path);
        using (place.Volume.Enter())
        {
            return [.. GetDirectory(place.Volume, place.Names).List()];
        }
    }

    /// <summary><see cref="FileMode.Append"/> opens like <see cref="FileMode.OpenOrCreate"/>, since a handle has no position.</summary>
    public FileHandle Open(VirtualPath path, FileMode mode, FileAccess access)
    {
        Place place = Locate(path);
        FileSystem volume = place.Volume;
        using (volume.Enter())
        {
            Node? node = FindChild(place, out Node parent);
            if (node is null)
            {
                if (mode is FileMode.Open or FileMode.Truncate || path.NamesDirectory)
                {
                    throw FileSystemException.NotFound();
                }

                volume.PrepareChange();
                return new FileHandle(volume, parent.Create(place.Names[^1], FileKind.Regular), access);
            }

            if (mode == FileMode.CreateNew)
            {
                throw FileSystemException.Exists();
            }

            RequireFile(node, path);
            if (access != FileAccess.Read)
            {
                volume.PrepareChange();
                if (node.Status.IsReadOnly)
                {
                    throw new FileSystemException(FileError.AccessDenied, "The file is read-only");
                }

                if (mode is FileMode.Create or FileMode.Truncate)
                {
                    node.SetLength(0);
                }
            }

            return new FileHandle(volume, node, access);
        }
    }

    public void CreateDirectory(VirtualPath path)
    {
        Place place = Locate(path);
        using (place.Volume.Enter())
        {
            if (FindChild(place, out Node parent) is not null)
            {
                throw FileSystemException.Exists();
            }

            place.Volume.PrepareChange();
            parent.Create(place.Names[^1], FileKind.Directory);
        }
    }

    public void Remove(VirtualPath path, FileKind kind)
    {
        Place place = Locate(path);
        if (place.Volume.IsPersistent)
        {
            // A move to another volume is a copy and then a removal, and the copy must be stored first.
            Mounts.FlushAll(except: place.Volume);
        }

        using (place.Volume.Enter())
        {
            Node node = FindChild(place, out Node parent) ?? throw FileSystemException.NotFound();
            if (kind != FileKind.Directory)
            {
                RequireFile(node, path);
            }
            else if (!node.IsDirectory)
            {
                throw FileSystemException.NotDirectory();
            }

            RequireBelowMount(path);
            place.Volume.PrepareChange();
            if (node.IsDirectory && !node.IsEmpty)
            {
                throw new FileSystemException(FileError.NotEmpty, "The directory is not empty");
            }

            parent.Remove(node);
        }
    }

    /// <summary>Renames within one volume. A file replaces a file; nothing else is replaced.</summary>
    public void Rename(VirtualPath oldPath, VirtualPath newPath)
    {
        Place from = Locate(oldPath);
        Place to = Locate(newPath);
        FileSystem volume = from.Volume;
        using (volume.Enter())
        {
            Node node = FindChild(from, out Node parent) ?? throw FileSystemException.NotFound();
            RequireBelowMount(oldPath);
            if (to.Volume != volume)
            {
                throw new FileSystemException(FileError.CrossDevice, "A directory cannot be renamed onto another volume; copy it instead");
            }

            Node? replaced = FindChild(to, out Node target);
            if (!node.IsDirectory && (oldPath.NamesDirectory || newPath.NamesDirectory))
            {
                throw FileSystemException.NotDirectory();
            }

            if (replaced is not null && replaced != node && (node.IsDirectory || replaced.IsDirectory))
            {
                throw node.IsDirectory ? FileSystemException.Exists() : FileSystemException.IsDirectory();
            }

            if (node.IsDirectory && to.Names.Length > from.Names.Length && GetDirectory(volume, to.Names.AsSpan(0, from.Names.Length)) == node)
            {
                throw new FileSystemException(FileError.InvalidArgument, "A directory cannot be moved into itself");
            }

            volume.PrepareChange();
            parent.Move(node, target, to.Names[^1], replaced == node ? null : replaced);
        }
    }

    public void ChangeStatus(VirtualPath path, Func<FileStatus, FileStatus> change)
    {
        Place place = Locate(path);
        using (place.Volume.Enter())
        {
            Node node = FindChild(place, out _) ?? throw FileSystemException.NotFound();
            place.Volume.PrepareChange();
            node.SetStatus(change(node.Status));
        }
    }

    private static FileSystemException Explain(FileError error, VirtualPath path) => error switch
    {
        FileError.NoDevice => new FileSystemException(error, MountTable.ExplainMissing(path.Names[0])!),
        FileError.NotDirectory => FileSystemException.NotDirectory(),
        _ => FileSystemException.NotFound(),
    };

    private static void RequireFile(Node node, VirtualPath path)
    {
        if (node.IsDirectory || path.NamesDirectory)
        {
            throw node.IsDirectory ? FileSystemException.IsDirectory() : FileSystemException.NotDirectory();
        }
    }

    private static void RequireBelowMount(VirtualPath path)
    {
        if (path.Names.Length <= 1)
        {
            throw new FileSystemException(FileError.Busy, "A mount point cannot be moved or removed");
        }
    }

    private static FileError Walk(FileSystem volume, ReadOnlySpan<string> names, out Node node)
    {
        node = volume.Root;
        foreach (string name in names)
        {
            if (!node.IsDirectory)
            {
                return FileError.NotDirectory;
            }

            if (node.Find(name) is not { } child)
            {
                return FileError.NotFound;
            }

            node = child;
        }

        return FileError.None;
    }

    private static Node GetDirectory(FileSystem volume, ReadOnlySpan<string> names) => Walk(volume, names, out Node node) switch
    {
        FileError.None when node.IsDirectory => node,
        FileError.NotFound => throw FileSystemException.NotFound(),
        _ => throw FileSystemException.NotDirectory(),
    };

    /// <summary>Returns null if only the last name is missing. A volume's root is its own parent.</summary>
    private static Node? FindChild(Place place, out Node parent)
    {
        parent = GetDirectory(place.Volume, place.Names.AsSpan(0, Math.Max(place.Names.Length - 1, 0)));
        return place.Names.Length == 0 ? parent : parent.Find(place.Names[^1]);
    }

    private Place Locate(VirtualPath path) => TryLocate(path) ?? throw Explain(FileError.NoDevice, path);

    private Place? TryLocate(VirtualPath path)
    {
        if (path.Names is not [string first, .. var rest])
        {
            return new Place(Mounts, []);
        }

        return Mounts.Find(first) switch
        {
            { Folder: { } folder } mount => new Place(mount.Volume, [folder, .. rest]),
            { } mount => new Place(mount.Volume, [.. rest]),
            null => MountTable.ExplainMissing(first) is null ? new Place(Mounts, [.. path.Names]) : null,
        };
    }

    /// <summary>A volume, and the names that lead from its root.</summary>
    private readonly record struct Place(FileSystem Volume, string[] Names);
}
