namespace CosmosKernel.Network;

/// <summary>
/// A stream's bytes in one chunk, which grows as needed and is returned when it is empty. Offsets count from the oldest byte. Bytes may
/// be stored beyond <see cref="Length"/>, which is where data that came out of order waits.
/// </summary>
internal struct ByteRing(BufferUse use)
{
    public Chunk Chunk;

    private int _head;
    private int _extent;

    /// <summary>How full it recently got. A bulk transfer starts each refill at that size, and so copies nothing to grow.</summary>
    private int _usualExtent;

    public int Length { get; private set; }

    public readonly int Capacity => Chunk.Size;

    /// <summary>Tries to make room for offsets up to <paramref name="end"/>, and returns how far there is room.</summary>
    public int Reserve(int end, BufferPool pool, ISocketOwner? payer) => end <= Chunk.Size ? end : Grow(end, pool, payer);

    public void Store(int offset, ReadOnlySpan<byte> bytes)
    {
        Span<byte> first = Piece(offset, bytes.Length);
        bytes[..first.Length].CopyTo(first);
        if (first.Length < bytes.Length)
        {
            bytes[first.Length..].CopyTo(Chunk.Bytes);
        }

        _extent = Math.Max(_extent, offset + bytes.Length);
    }

    /// <summary>Makes the next stored bytes part of the stream.</summary>
    public void Commit(int count) => Length += count;

    public void Append<TBytes>(scoped ref TBytes bytes, int count)
        where TBytes : ICallerBytes, allows ref struct
    {
        Span<byte> first = Piece(Length, count);
        bytes.Read(first, 0);
        if (first.Length < count)
        {
            bytes.Read(Chunk.Bytes[..(count - first.Length)], first.Length);
        }

        Length += count;
        _extent = Length;
    }

    public readonly void CopyTo(int offset, Span<byte> target)
    {
        Span<byte> first = Piece(offset, target.Length);
        first.CopyTo(target);
        if (first.Length < target.Length)
        {
            Chunk.Bytes[..(target.Length - first.Length)].CopyTo(target[first.Length..]);
        }
    }

    public readonly void CopyTo<TBytes>(scoped ref TBytes bytes, int count)
        where TBytes : ICallerBytes, allows ref struct
    {
        Span<byte> first = Piece(0, count);
        bytes.Write(first, 0);
        if (first.Length < count)
        {
            bytes.Write(Chunk.Bytes[..(count - first.Length)], first.Length);
        }
    }

    public void Consume(int count, BufferPool pool)
    {
        _usualExtent = Math.Max(_usualExtent, _extent);
        _head += count;
        _head &= Chunk.Size - 1;
        _extent -= count;
        Length -= count;
        if (_extent == 0)
        {
            Clear(pool);
        }
    }

    public void Clear(BufferPool pool)
    {
        pool.Return(ref Chunk);
        _head = 0;
        _extent = 0;
        Length = 0;
    }

    /// <summary>As much of a range as lies before the chunk's end.</summary>
    private readonly Span<byte> Piece(int offset, int count)
    {
        int start = (_head + offset) & (Chunk.Size - 1);
        return Chunk.Bytes.Slice(start, Math.Min(count, Chunk.Size - start));
    }

    private int Grow(int end, BufferPool pool, ISocketOwner? payer)
    {
        int wanted = Math.Min(Math.Max(end, _usualExtent), BufferPool.LargestSize);
        _usualExtent -= _usualExtent >> 2;
        for (int size = BufferPool.SizeFor(wanted); size > Chunk.Size && size >= BufferPool.SmallestSize; size >>= 1)
        {
            if (pool.TryTake(size, payer, out Chunk larger, use))
            {
                if (_extent > 0)
                {
                    CopyTo(0, larger.Bytes[.._extent]);
                }

                pool.Return(ref Chunk);
                Chunk = larger;
                _head = 0;
                break;
            }
        }

        return Math.Min(end, Chunk.Size);
    }
}
