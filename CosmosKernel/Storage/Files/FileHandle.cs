using CosmosKernel.Storage.Watching;

namespace CosmosKernel.Storage.Files;

/// <summary>An open file. Any thread may use it.</summary>
internal sealed class FileHandle : IDisposable
{
    private readonly Node _node;
    private readonly FileAccess _access;
    private bool _isClosed;
    private LockKind _wholeLock;
    private bool _hasLockedRanges;

    /// <summary>The caller holds the volume's lock.</summary>
    public FileHandle(FileSystem volume, Node node, FileAccess access)
    {
        Volume = volume;
        _node = node;
        _access = access;
        node.Open();
        volume.OpenFiles++;
    }

    public FileSystem Volume { get; }

    /// <summary>Where the file was when it was opened, for those who watch that directory.</summary>
    public (long Directory, string Name) Entry { get; init; } = (0, "");

    public FileStatus Status
    {
        get
        {
            using (Volume.Enter())
            {
                return _node.Status with { Volume = Volume.Number };
            }
        }
    }

    public int Read(long offset, Span<byte> buffer)
    {
        using (Volume.Enter())
        {
            Require(FileAccess.Read, offset, buffer.Length);
            return _node.Read(offset, buffer);
        }
    }

    /// <summary>As <see cref="Node.Lend"/>.</summary>
    public ReadOnlySpan<byte> Lend(long offset, int count)
    {
        using (Volume.Enter())
        {
            Require(FileAccess.Read, offset, count);
            return _node.Lend(offset, count);
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        using (Volume.Enter())
        {
            Require(FileAccess.Write, offset, bytes.Length);
            if (!bytes.IsEmpty)
            {
                Volume.PrepareChange();
                _node.Write(offset, bytes);
                Report(Change.Modified);
            }
        }
    }

    public void SetLength(long length)
    {
        using (Volume.Enter())
        {
            if (_access == FileAccess.Read)
            {
                throw new FileSystemException(FileError.InvalidArgument, "The file is not open for writing");
            }

            Require(FileAccess.Write, length, 0);
            Volume.PrepareChange();
            _node.SetLength(length);
            Report(Change.Modified);
        }
    }

    /// <summary>Fails, every time, if what was written here could not be stored.</summary>
    public void Flush()
    {
        using (Volume.Enter())
        {
            if (_access != FileAccess.Read)
            {
                Volume.PrepareChange();
            }

            Volume.Flush();
        }
    }

    public void ChangeStatus(Func<FileStatus, FileStatus> change)
    {
        using (Volume.Enter())
        {
            Volume.PrepareChange();
            _node.SetStatus(change(_node.Status));
            Report(Change.StatusChanged);
        }
    }

    /// <summary>Sets this handle's lock on the file as a whole, unless another handle's stands against it.</summary>
    public bool TryLockWhole(LockKind kind)
    {
        using (Volume.Enter())
        {
            bool isSet = _node.Locks.TrySetWhole(_wholeLock, kind);
            _wholeLock = isSet ? kind : _wholeLock;
            return isSet;
        }
    }

    /// <summary>Sets a process's lock on a range. It lasts until it is changed, or this handle is closed.</summary>
    public Refusal TryLockRange(MemoryAccount process, long start, long end, LockKind kind)
    {
        using (Volume.Enter())
        {
            _hasLockedRanges = true;
            return _node.Locks.TrySetRange(new RangeLock(process, this, start, end, kind));
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isClosed, true))
        {
            return;
        }

        using (Volume.Enter())
        {
            Volume.OpenFiles--;
            try
            {
                ReleaseLocks();
            }
            finally
            {
                _node.Close();
            }
        }
    }

    private void Report(Change change)
    {
        if (!Volume.Watches.IsEmpty)
        {
            Volume.Watches.Report(Entry.Directory, change, Entry.Name);
        }
    }

    private void ReleaseLocks()
    {
        if (_wholeLock != LockKind.None)
        {
            _node.Locks.TrySetWhole(_wholeLock, LockKind.None);
        }

        if (_hasLockedRanges)
        {
            _node.Locks.ReleaseRanges(this);
        }
    }

    private void Require(FileAccess access, long offset, int count)
    {
        if (_isClosed || (_access & access) == 0)
        {
            string use = access == FileAccess.Read ? "reading" : "writing";
            throw new FileSystemException(FileError.BadDescriptor, $"The file is not open for {use}");
        }

        if (offset < 0 || offset > long.MaxValue - count)
        {
            throw new FileSystemException(FileError.InvalidArgument, $"{offset} is not a position in a file");
        }
    }
}
