using CosmosKernel.Abi;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>
/// What a descriptor refers to; duplicates share one. Methods are called from many threads, and return <see cref="Results"/>.
/// <para>
/// None waits for another program or for the user. It returns <see cref="Results.WouldBlock"/>, and notifies its <see cref="Watchers"/>
/// when that may have changed. It may wait for hardware, and throws a <see cref="FileSystemException"/> if that fails.
/// </para>
/// </summary>
internal abstract class OpenFile
{
    private const int Closed = int.MinValue;

    private int _references;

    public virtual FileStatus Status => new(FileKind.CharacterDevice);

    public virtual Readiness Readiness => Readiness.Readable | Readiness.Writable;

    /// <summary>Null for a file that is always ready.</summary>
    public virtual Watchers? Watchers => null;

    /// <summary>When it may become ready without a notice.</summary>
    public virtual TimeSpan? RecheckAfter => null;

    public bool IsNonBlocking { get; private set; }

    public bool IsClosed => Volatile.Read(ref _references) < 0;

    /// <summary>Returns at least one byte, or 0 at the end.</summary>
    public abstract long Read(CallerBuffer target);

    /// <summary>Returns how many bytes it took.</summary>
    public abstract long Write(CallerBuffer source);

    public virtual long ReadAt(long offset, CallerBuffer target) => FileError.NotSeekable.ToResult();

    public virtual long WriteAt(long offset, CallerBuffer source) => FileError.NotSeekable.ToResult();

    /// <summary>Returns when all that was written is stored.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>How long a call may wait until it can read, or write; null for no limit.</summary>
    public virtual TimeSpan? TimeLimitFor(Readiness wanted) => null;

    /// <summary>Returns null for an option that this kind of file does not have.</summary>
    public virtual long? GetOption(DescriptorOption option) => option == DescriptorOption.NonBlocking ? (IsNonBlocking ? 1 : 0) : null;

    public virtual bool TrySetOption(DescriptorOption option, long value)
    {
        if (option != DescriptorOption.NonBlocking)
        {
            return false;
        }

        IsNonBlocking = value != 0;
        return true;
    }

    /// <summary>
    /// Counts one more descriptor, or one more call in progress. For its maker, and for those who have a reference already.
    /// </summary>
    public void Retain() => Interlocked.Increment(ref _references);

    /// <summary>For those who found it in a table, from which it may have gone since.</summary>
    public bool TryRetain() => Interlocked.Increment(ref _references) > 0;

    public void Release()
    {
        // Somebody may retain it between these two steps, and is then the one to close it.
        if (Interlocked.Decrement(ref _references) == 0 && Interlocked.CompareExchange(ref _references, Closed, 0) == 0)
        {
            Close();
            Watchers?.Notify();
        }
    }

    /// <summary>Runs when the last descriptor is closed and the last call has returned.</summary>
    protected virtual void Close()
    {
    }
}
