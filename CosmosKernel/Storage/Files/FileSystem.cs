using CosmosKernel.Storage.Watching;

namespace CosmosKernel.Storage.Files;

/// <summary>A volume's files. One lock guards it and all of its nodes.</summary>
internal abstract class FileSystem
{
    /// <summary>A finalizer may wait for a lock that the caller holds.</summary>
    private static readonly TimeSpan FinalizerPatience = TimeSpan.FromSeconds(2);

    private static long s_count;

    private readonly Lock _lock = new();
    private bool _isDetached;
    private int _deletedOpenFiles;

    // Whether one of those was deleted since the last search for forgotten streams.
    private volatile bool _hasNewDeletedFiles;

    /// <summary>Differs between any two volumes.</summary>
    public long Number { get; } = Interlocked.Increment(ref s_count);

    /// <summary>The name that people know, such as FAT32.</summary>
    public abstract string Format { get; }

    /// <summary>The name from which <see cref="DriveInfo"/> derives the type of a drive.</summary>
    public abstract string UnixFormat { get; }

    public virtual string Label => "";

    public abstract bool IsReadOnly { get; }

    /// <summary>Whether changes outlast a power cut.</summary>
    public virtual bool IsPersistent => false;

    // Guarded by the lock.
    public abstract Node Root { get; }

    public int OpenFiles { get; set; }

    public DirectoryWatches Watches { get; } = new();

    /// <summary>The bytes of a disk that files hold which were deleted while open.</summary>
    protected virtual long DeletedSpace => 0;

    /// <summary>Whether files that were deleted while open hold much of the space. It is read without the lock.</summary>
    protected virtual bool IsCrowdedByDeletedFiles => false;

    /// <summary>Takes the lock for one operation. Only nodes that are open stay valid from one operation to the next.</summary>
    public Lock.Scope Enter()
    {
        if (_hasNewDeletedFiles && IsCrowdedByDeletedFiles)
        {
            CloseForgottenStreams();
        }

        Lock.Scope scope = _lock.EnterScope();
        if (_isDetached)
        {
            scope.Dispose();
            throw new FileSystemException(FileError.NoDevice, "The volume is no longer mounted");
        }

        Tidy();
        return scope;
    }

    /// <summary>Works on a volume that is no longer mounted too.</summary>
    public void StopWatching(IDirectoryWatcher watcher)
    {
        lock (_lock)
        {
            Watches.Remove(watcher);
        }
    }

    /// <summary>Comes before every change, under the lock. Throws the reason if the volume takes none.</summary>
    public virtual void PrepareChange()
    {
        if (IsReadOnly)
        {
            throw FileSystemException.ReadOnly();
        }
    }

    /// <summary>Takes the place of <see cref="PrepareChange"/> before a rename, which may be one of a <see cref="MoveGroup"/>.</summary>
    public virtual void PrepareMove() => PrepareChange();

    public void NoteDeletedWhileOpen()
    {
        _deletedOpenFiles++;
        _hasNewDeletedFiles = true;
    }

    public void NoteDeletedClosed()
    {
        _deletedOpenFiles--;
        _hasNewDeletedFiles &= _deletedOpenFiles > 0;
    }

    /// <summary>Returns, once, how many bytes were found to belong to no file.</summary>
    public virtual long TakeLostSpace() => 0;

    /// <param name="countsDeletedAsFree">Whether to leave out the files that were deleted while open, as if they were closed.</param>
    public VolumeSpace GetSpace(bool countsDeletedAsFree = false)
    {
        if (_hasNewDeletedFiles)
        {
            CloseForgottenStreams();
        }

        using (Enter())
        {
            VolumeSpace space = Measure();
            return countsDeletedAsFree ? space with { Free = space.Free + DeletedSpace } : space;
        }
    }

    /// <summary>Returns when all changes are on the medium.</summary>
    public void Flush()
    {
        lock (_lock)
        {
            if (!_isDetached)
            {
                Store();
            }
        }
    }

    public void RequireIdle()
    {
        if (OpenFiles > 0)
        {
            CloseForgottenStreams();
        }

        if (OpenFiles is > 0 and int count)
        {
            string verb = count == 1 ? "is" : "are";
            throw new FileSystemException(FileError.Busy, $"The volume is in use: {count} of its files {verb} open");
        }
    }

    /// <summary>Stores all changes and ends the use of the medium.</summary>
    public void Detach()
    {
        // Forgotten streams can be closed only outside the lock.
        RequireIdle();
        using (Enter())
        {
            RequireIdle();
            Store();
            _isDetached = true;
        }
    }

    protected abstract VolumeSpace Measure();

    protected virtual void Store()
    {
    }

    /// <summary>Runs between operations, when nodes may be dropped. It must not throw.</summary>
    protected virtual void Tidy()
    {
    }

    /// <summary>A stream that a kernel has dropped without closing it stays open until the collector finds it.</summary>
    private void CloseForgottenStreams()
    {
        if (_lock.IsHeldByCurrentThread)
        {
            return;
        }

        _hasNewDeletedFiles = false;
        GC.Collect();
        try
        {
            var waiter = new Thread(GC.WaitForPendingFinalizers) { Name = "close streams", IsBackground = true };
            waiter.Start();
            waiter.Join(FinalizerPatience);
        }
        catch (OutOfMemoryException)
        {
            // The streams are closed all the same, a little later.
        }
    }
}
