namespace CosmosKernel.Storage.Files;

/// <summary>A volume's files. One lock guards it and all of its nodes.</summary>
internal abstract class FileSystem
{
    private static long s_count;

    private readonly Lock _lock = new();
    private bool _isDetached;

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

    /// <summary>Takes the lock for one operation. Only nodes that are open stay valid from one operation to the next.</summary>
    public Lock.Scope Enter()
    {
        Lock.Scope scope = _lock.EnterScope();
        if (_isDetached)
        {
            scope.Dispose();
            throw new FileSystemException(FileError.NoDevice, "The volume is no longer mounted");
        }

        Tidy();
        return scope;
    }

    /// <summary>Comes before every change, under the lock. Throws the reason if the volume takes none.</summary>
    public virtual void PrepareChange()
    {
        if (IsReadOnly)
        {
            throw FileSystemException.ReadOnly();
        }
    }

    public VolumeSpace GetSpace()
    {
        using (Enter())
        {
            return Measure();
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
        if (OpenFiles is > 0 and int count)
        {
            throw new FileSystemException(FileError.Busy, $"The volume is in use: {count} of its files {(count == 1 ? "is" : "are")} open");
        }
    }

    /// <summary>Stores all changes and ends the use of the medium.</summary>
    public void Detach()
    {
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
}
