using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Which bytes beyond the first hole have arrived. The latest range comes first, as SACK wants them (RFC 2018).</summary>
internal struct EarlyRanges
{
    private Chunk _chunk;
    private int _count;

    public readonly bool IsEmpty => _count == 0;

    public readonly Span<SequenceRange> Ranges => Room[.._count];

    private readonly Span<SequenceRange> Room => MemoryMarshal.Cast<byte, SequenceRange>(_chunk.Bytes);

    /// <summary>Whether <see cref="Add"/> has room for this range.</summary>
    public bool TryReserve(SequenceRange added, BufferPool pool)
    {
        if (_count < Room.Length || (_chunk.Size == 0 && pool.TryTake(BufferPool.SmallestSize, null, out _chunk)))
        {
            return true;
        }

        foreach (SequenceRange range in Ranges)
        {
            if (Touch(range, added))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Returns false if all of it had arrived before.</summary>
    public bool Add(SequenceRange added)
    {
        bool isNew = true;
        SequenceRange joined = added;
        Span<SequenceRange> ranges = Ranges;
        int kept = 0;
        foreach (SequenceRange range in ranges)
        {
            if (Touch(range, added))
            {
                isNew &= added.Start < range.Start || added.End > range.End;
                joined = new(Sequence.Min(joined.Start, range.Start), Sequence.Max(joined.End, range.End));
            }
            else
            {
                ranges[kept++] = range;
            }
        }

        ranges[..kept].CopyTo(Room[1..]);
        Room[0] = joined;
        _count = kept + 1;
        return isNew;
    }

    /// <summary>All bytes before <paramref name="end"/> have arrived. Returns how far the stream is now whole.</summary>
    public Sequence Absorb(Sequence end, BufferPool pool)
    {
        Sequence reach = end;
        Span<SequenceRange> ranges = Ranges;
        _count = 0;
        foreach (SequenceRange range in ranges)
        {
            if (range.Start <= end)
            {
                reach = Sequence.Max(reach, range.End);
            }
            else
            {
                ranges[_count++] = range;
            }
        }

        if (_count == 0)
        {
            Clear(pool);
        }

        return reach;
    }

    public void Clear(BufferPool pool)
    {
        pool.Return(ref _chunk);
        _count = 0;
    }

    private static bool Touch(SequenceRange one, SequenceRange other) => one.Start <= other.End && other.Start <= one.End;
}
