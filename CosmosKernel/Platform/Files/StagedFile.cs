using System.Buffers;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Platform.Files;

/// <summary>A file that works on spans. However much a program asks for, its bytes pass through the kernel a chunk at a time.</summary>
internal abstract class StagedFile : OpenFile
{
    /// <summary>In place of an offset: the file's own position, if it has one.</summary>
    protected const long Here = -1;

    private const int StackChunkSize = 8 * 1024;

    protected virtual int ChunkSize => StackChunkSize;

    /// <summary>Whether a read that fills a chunk can go on without waiting.</summary>
    protected virtual bool ReadsOn => false;

    public sealed override long Read(CallerBuffer target) => Transfer(Here, target, FileAccess.Read);

    public sealed override long Write(CallerBuffer source) => Transfer(Here, source, FileAccess.Write);

    /// <summary>Returns a result.</summary>
    protected abstract long ReadChunk(long offset, Span<byte> buffer);

    /// <summary>Takes all of the bytes, or throws.</summary>
    protected abstract void WriteChunk(long offset, ReadOnlySpan<byte> bytes);

    [SkipLocalsInit]
    protected long Transfer(long offset, CallerBuffer caller, FileAccess direction)
    {
        if (caller.TryGetSpan(out Span<byte> local))
        {
            return direction == FileAccess.Read ? ReadChunk(offset, local) : WriteWhole(offset, local);
        }

        int chunkSize = Math.Min(caller.Length, ChunkSize);
        byte[]? rented = chunkSize > StackChunkSize ? ArrayPool<byte>.Shared.Rent(chunkSize) : null;
        Span<byte> chunk = rented ?? stackalloc byte[StackChunkSize];
        try
        {
            return direction == FileAccess.Read
                ? ReadThrough(chunk[..chunkSize], offset, caller)
                : WriteThrough(chunk[..chunkSize], offset, caller);
        }
        finally
        {
            if (rented is not null)
            {
                ArrayPool<byte>.Shared.Return(rented);
            }
        }
    }

    private static long Advance(long offset, int count) => offset == Here ? Here : offset + count;

    private int WriteWhole(long offset, ReadOnlySpan<byte> bytes)
    {
        WriteChunk(offset, bytes);
        return bytes.Length;
    }

    private long ReadThrough(scoped Span<byte> chunk, long offset, CallerBuffer target)
    {
        int done = 0;
        while (done < target.Length)
        {
            Span<byte> part = chunk[..Math.Min(chunk.Length, target.Length - done)];
            long count = ReadChunk(Advance(offset, done), part);
            if (count < 0)
            {
                return count;
            }

            target.Write(part[..(int)count], done);
            done += (int)count;
            if (count < part.Length || !ReadsOn)
            {
                break;
            }
        }

        return done;
    }

    private int WriteThrough(scoped Span<byte> chunk, long offset, CallerBuffer source)
    {
        int done = 0;
        while (done < source.Length)
        {
            Span<byte> part = chunk[..Math.Min(chunk.Length, source.Length - done)];
            source.Read(part, done);
            done += WriteWhole(Advance(offset, done), part);
        }

        return done;
    }
}
