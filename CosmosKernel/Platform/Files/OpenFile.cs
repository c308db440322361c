using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>
/// What a descriptor refers to; duplicates share one. As it stands it is a stream without a position, such as a terminal.
/// Methods are called from many threads, may block, and fail by throwing <see cref="FileSystemException"/>.
/// </summary>
internal abstract class OpenFile
{
    private int _references;

    public virtual bool IsTerminal => false;

    public virtual FileStatus Status => new(FileKind.CharacterDevice);

    /// <summary>Waits for at least one byte and returns how many were read, or 0 at the end.</summary>
    public abstract int Read(Span<byte> buffer);

    /// <summary>Writes all of the bytes.</summary>
    public abstract void Write(ReadOnlySpan<byte> bytes);

    public virtual int ReadAt(long offset, Span<byte> buffer) => throw NotSeekable();

    public virtual void WriteAt(long offset, ReadOnlySpan<byte> bytes) => throw NotSeekable();

    /// <summary>Returns when all that was written is stored.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Counts one more descriptor, or one more call in progress.</summary>
    public void Retain() => Interlocked.Increment(ref _references);

    public void Release()
    {
        if (Interlocked.Decrement(ref _references) == 0)
        {
            Close();
        }
    }

    /// <summary>Runs when the last descriptor is closed and the last call has returned.</summary>
    protected virtual void Close()
    {
    }

    private static FileSystemException NotSeekable() => new(FileError.NotSeekable, "The stream has no position");
}
