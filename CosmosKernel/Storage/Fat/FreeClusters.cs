using System.Numerics;

namespace CosmosKernel.Storage.Fat;

/// <summary>The clusters that are free on the disk, one bit each.</summary>
internal sealed class FreeClusters
{
    private const int WordBits = 64;

    private readonly FatTable _table;
    private readonly ulong[] _words;

    // Handed out last, because a power cut can tear their entries.
    private readonly Stack<uint> _split = [];
    private int _cursor;

    public FreeClusters(FatLayout layout, FatTable table)
    {
        _table = table;
        _words = new ulong[(layout.ClusterLimit + WordBits - 1) / WordBits];
        table.FindFree(Add);
    }

    public uint Count { get; private set; }

    public void Add(ClusterRun run)
    {
        for (uint cluster = run.First, count; cluster < run.End; cluster += count)
        {
            count = _table.HasSplitEntries ? 1 : Math.Min(run.End - cluster, WordBits - (cluster % WordBits));
            if (_table.IsSplit(cluster))
            {
                _split.Push(cluster);
            }
            else
            {
                _words[cluster / WordBits] |= Mask((int)(cluster % WordBits), count);
            }
        }

        Count += run.Count;
    }

    /// <summary>Takes at least one of the free clusters after the last one taken, so that files lie in one piece. There must be one.</summary>
    public ClusterRun Take(long most)
    {
        if (Count == _split.Count)
        {
            Count--;
            return new ClusterRun(_split.Pop(), 1);
        }

        while (_words[_cursor] == 0)
        {
            _cursor = (_cursor + 1) % _words.Length;
        }

        int bit = BitOperations.TrailingZeroCount(_words[_cursor]);
        uint count = (uint)Math.Min(BitOperations.TrailingZeroCount(~(_words[_cursor] >> bit)), most);
        _words[_cursor] &= ~Mask(bit, count);
        Count -= count;
        return new ClusterRun((uint)((_cursor * WordBits) + bit), count);
    }

    private static ulong Mask(int firstBit, uint count) => ulong.MaxValue >> (WordBits - (int)count) << firstBit;
}
