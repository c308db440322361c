using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>What one ACK tells, gathered while the scoreboard goes through it.</summary>
internal struct AckEvidence
{
    public long Now;
    public int ShortestRoundTrip;

    /// <summary>The timestamp that it echoes was sent before this time.</summary>
    public long EchoedBefore;

    /// <summary>The round trip of bytes that were sent only once, or 0.</summary>
    public long Sample;
    public bool HasNews;
    public bool CoversResent;

    /// <summary>It covers resent bytes, but was caused by their first sending.</summary>
    public bool IsForOriginal;
}

/// <summary>
/// The bytes in flight, as adjoining ranges with the time of their last sending. It finds losses by RACK (RFC 8985): a range is lost
/// once one that was sent after it has arrived, and a little more time has passed. A burst is one range until SACKs cut it up.
/// </summary>
internal struct Scoreboard
{
    private const int InlineCount = 4;
    private const int ChunkSize = 8 << 10;

    private InlineRanges _inline;
    private Chunk _chunk;
    private int _count;
    private Sequence _start;

    /// <summary>Sending times are made to differ, since they also give the order.</summary>
    private long _lastSentAt;

    // The most recently sent bytes that have arrived, and their round trip.
    private long _newestSentAt;
    private long _newestRoundTrip;
    private Sequence _newestEnd;
    private Sequence _highestSacked;

    [Flags]
    private enum Marks
    {
        None = 0,
        Sacked = 1,
        Lost = 2,
        Resent = 4,
    }

    public int SackedBytes { get; private set; }

    /// <summary>Lost, and not sent again yet.</summary>
    public int LostBytes { get; private set; }

    public bool HasSeenReordering { get; set; }

    public readonly long LastSentAt => _lastSentAt;

    [UnscopedRef]
    private Span<Range> Room => _chunk.Size == 0 ? _inline : MemoryMarshal.Cast<byte, Range>(_chunk.Bytes);

    [UnscopedRef]
    private Span<Range> Ranges => Room[.._count];

    /// <summary>Whether new bytes can be noted. It keeps a place for the cut that a retransmission needs.</summary>
    public bool TryReserve(BufferPool pool) => _count + 1 < InlineCount || TryReserve(2, pool);

    /// <summary>Notes new bytes. They join the last range if that was sent less than <paramref name="joinWithin"/> ago.</summary>
    public void Add(SequenceRange sent, long now, long joinWithin)
    {
        Span<Range> room = Room;
        if (_count == 0)
        {
            _start = sent.Start;
            _highestSacked = sent.Start;
        }
        else if (room[_count - 1] is { Marks: Marks.None } last && last.SentAt == _lastSentAt && now - last.SentAt <= joinWithin)
        {
            room[_count - 1].End = sent.End;
            return;
        }

        room[_count++] = new() { End = sent.End, SentAt = NextSendingTime(now) };
    }

    public void Acknowledge(Sequence ack, ref AckEvidence evidence, BufferPool pool)
    {
        Span<Range> ranges = Ranges;
        int done = 0;
        while (done < ranges.Length && _start < ack)
        {
            ref Range range = ref ranges[done];
            Sequence end = Sequence.Min(range.End, ack);
            Count(range.Marks, _start - end);
            if ((range.Marks & Marks.Sacked) == 0)
            {
                OnArrival(range, end, ref evidence, isOriginal: range.SentAt >= evidence.EchoedBefore);
            }

            _start = end;
            done += end == range.End ? 1 : 0;
        }

        _highestSacked = Sequence.Max(_highestSacked, ack);
        _count -= done;
        if (_count == 0)
        {
            pool.Return(ref _chunk);
        }
        else if (done > 0)
        {
            ranges[done..].CopyTo(ranges);
        }
    }

    /// <summary>Takes the blocks of a SACK option. Those that do not lie within what is in flight are ignored.</summary>
    public void Sack(ReadOnlySpan<byte> blocks, ref AckEvidence evidence, BufferPool pool)
    {
        if (_count == 0)
        {
            return;
        }

        Sequence last = Ranges[^1].End;
        Sequence highest = _highestSacked;
        for (; !blocks.IsEmpty; blocks = blocks[TcpOptions.SackBlockLength..])
        {
            SequenceRange block = TcpOptions.ReadSackBlock(blocks);
            if (block.Start.IsWithin(_start, last) && block.End.IsWithin(block.Start, last) && block.Length > 0)
            {
                SackBlock(block, ref evidence, pool);
                highest = Sequence.Max(highest, block.End);
            }
        }

        _highestSacked = highest;
        Join();
    }

    /// <summary>Marks what is lost by now, and returns when to look again.</summary>
    public long FindLosses(long now, long reorderingWindow)
    {
        long nextLook = Time.Never;
        Sequence start = _start;
        foreach (ref Range range in Ranges)
        {
            if ((range.Marks & (Marks.Sacked | Marks.Lost)) == 0 && !IsNewer(range.SentAt, range.End))
            {
                long lostAt = range.SentAt + _newestRoundTrip + reorderingWindow;
                if (lostAt <= now)
                {
                    Mark(ref range, start, range.Marks | Marks.Lost);
                }
                else
                {
                    nextLook = Math.Min(nextLook, lostAt);
                }
            }

            start = range.End;
        }

        return nextLook;
    }

    /// <summary>Forgets the SACKs too, since a receiver may take them back.</summary>
    public void MarkAllLost()
    {
        if (_count > 0)
        {
            Sequence end = Ranges[^1].End;
            Room[0] = new() { End = end, Marks = Marks.Lost | Marks.Resent, SentAt = Room[0].SentAt };
            _count = 1;
            _highestSacked = _start;
            SackedBytes = 0;
            LostBytes = end - _start;
        }
    }

    /// <summary>For a peer without SACK, of which only the first hole is known.</summary>
    public void MarkFirstLost(int length, BufferPool pool)
    {
        if (_count > 0 && TryCut(_start + length, pool))
        {
            Mark(ref Room[0], _start, Room[0].Marks | Marks.Lost);
        }
    }

    public void ForgetLosses()
    {
        foreach (ref Range range in Ranges)
        {
            range.Marks &= ~Marks.Lost;
        }

        LostBytes = 0;
    }

    public SequenceRange FirstLost()
    {
        Sequence start = _start;
        foreach (Range range in Ranges)
        {
            if ((range.Marks & Marks.Lost) != 0)
            {
                return new(start, range.End);
            }

            start = range.End;
        }

        return default;
    }

    public SequenceRange LastUnsacked()
    {
        Span<Range> ranges = Ranges;
        for (int index = ranges.Length - 1; index >= 0; index--)
        {
            if ((ranges[index].Marks & Marks.Sacked) == 0)
            {
                return new(index == 0 ? _start : ranges[index - 1].End, ranges[index].End);
            }
        }

        return default;
    }

    /// <summary>Makes bytes a range of their own, as <see cref="MarkResent"/> needs.</summary>
    public bool TryCutOut(SequenceRange bytes, BufferPool pool) => TryCut(bytes.Start, pool) && TryCut(bytes.End, pool);

    public void MarkResent(SequenceRange bytes, long now)
    {
        foreach (ref Range range in Ranges)
        {
            if (range.End == bytes.End)
            {
                Mark(ref range, bytes.Start, Marks.Resent);
                range.SentAt = NextSendingTime(now);
                return;
            }
        }
    }

    public void Clear(BufferPool pool)
    {
        pool.Return(ref _chunk);
        this = default;
    }

    private long NextSendingTime(long now)
    {
        _lastSentAt = Math.Max(now, _lastSentAt + 1);
        return _lastSentAt;
    }

    private readonly bool IsNewer(long sentAt, Sequence end) => sentAt > _newestSentAt || (sentAt == _newestSentAt && end > _newestEnd);

    private void SackBlock(SequenceRange block, ref AckEvidence evidence, BufferPool pool)
    {
        // With no room to cut, only the ranges that lie wholly within the block are marked.
        TryCutOut(block, pool);
        Sequence start = _start;
        foreach (ref Range range in Ranges)
        {
            if (start >= block.Start && range.End <= block.End && (range.Marks & Marks.Sacked) == 0)
            {
                OnArrival(range, range.End, ref evidence, isOriginal: false);
                Mark(ref range, start, Marks.Sacked);
            }

            start = range.End;
        }
    }

    private void OnArrival(in Range range, Sequence end, ref AckEvidence evidence, bool isOriginal)
    {
        long roundTrip = evidence.Now - range.SentAt;
        evidence.HasNews = true;
        if ((range.Marks & Marks.Resent) == 0)
        {
            HasSeenReordering |= end < _highestSacked;
            evidence.Sample = evidence.Sample == 0 ? Math.Max(roundTrip, 1) : evidence.Sample;
        }
        else
        {
            evidence.CoversResent = true;
            evidence.IsForOriginal |= isOriginal;
            if (isOriginal || roundTrip < evidence.ShortestRoundTrip)
            {
                return;
            }
        }

        if (IsNewer(range.SentAt, end))
        {
            _newestSentAt = range.SentAt;
            _newestEnd = end;
            _newestRoundTrip = roundTrip;
        }
    }

    private void Mark(ref Range range, Sequence start, Marks marks)
    {
        Count(range.Marks, start - range.End);
        Count(marks, range.End - start);
        range.Marks = marks;
    }

    private void Count(Marks marks, int bytes)
    {
        SackedBytes += (marks & Marks.Sacked) != 0 ? bytes : 0;
        LostBytes += (marks & Marks.Lost) != 0 ? bytes : 0;
    }

    private bool TryCut(Sequence place, BufferPool pool)
    {
        int index = 0;
        Span<Range> ranges = Ranges;
        while (index < ranges.Length && ranges[index].End < place)
        {
            index++;
        }

        if (place == _start || index == ranges.Length || ranges[index].End == place)
        {
            return true;
        }

        if (!TryReserve(1, pool))
        {
            return false;
        }

        Room[index.._count].CopyTo(Room[(index + 1)..]);
        Room[index].End = place;
        _count++;
        return true;
    }

    /// <summary>Joins neighbours that have both arrived.</summary>
    private void Join()
    {
        Span<Range> ranges = Ranges;
        int last = 0;
        foreach (Range range in ranges[1..])
        {
            last += (range.Marks & ranges[last].Marks & Marks.Sacked) != 0 ? 0 : 1;
            ranges[last] = range;
        }

        _count = last + 1;
    }

    private bool TryReserve(int more, BufferPool pool)
    {
        if (_count + more <= Room.Length)
        {
            return true;
        }

        if (_chunk.Size != 0 || !pool.TryTake(ChunkSize, null, out _chunk))
        {
            return false;
        }

        ((Span<Range>)_inline).CopyTo(Room);
        return true;
    }

    /// <summary>It starts where the one before it ends.</summary>
    private struct Range
    {
        public Sequence End;
        public Marks Marks;
        public long SentAt;
    }

    [InlineArray(InlineCount)]
    private struct InlineRanges
    {
        private Range _first;
    }
}
