namespace CosmosKernel.Storage.Files;

/// <summary>An open file. Any thread may use it.</summary>
internal sealed class FileHandle : IDisposable
{
    private readonly Node _node;
    private readonly FileAccess _access;
    private bool _isClosed;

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

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        using (Volume.Enter())
        {
            Require(FileAccess.Write, offset, bytes.Length);
            if (!bytes.IsEmpty)
            {
                Volume.PrepareChange();
                _node.Write(offset, bytes);
            }
        }
    }

    public void SetLength(long length)
    {
        using (Volume.Enter())
        {
            Require(FileAccess.Write, length, 0);
            Volume.PrepareChange();
            _node.SetLength(length);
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
        }
    }

    public void Lock(long start, long end, LockKind kind)
    {
        using (Volume.Enter())
        {
            if (!_node.Locks.TrySet(this, start, end, kind))
            {
                throw new FileSystemException(FileError.WouldBlock, "The file is in use");
            }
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
            _node.Close();
            _node.Locks.ReleaseAll(this);
        }
    }

    private void Require(FileAccess access, long offset, int count)
    {
        if (_isClosed || (_access & access) == 0)
        {
            throw new FileSystemException(FileError.BadDescriptor, $"The file is not open for {(access == FileAccess.Read ? "reading" : "writing")}");
        }

        if (offset < 0 || offset > long.MaxValue - count)
        {
            throw new FileSystemException(FileError.InvalidArgument, $"{offset} is not a position in a file");
        }
    }
}
