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

    public void Add(uint cluster)
    {
        if (_table.IsSplit(cluster))
        {
            _split.Push(cluster);
        }
        else
        {
            _words[cluster / WordBits] |= 1UL << (int)(cluster % WordBits);
        }

        Count++;
    }

    /// <summary>Takes the next free cluster after the last one taken, so that files lie in one piece. There must be one.</summary>
    public uint Take()
    {
        if (Count-- == _split.Count)
        {
            return _split.Pop();
        }

        while (_words[_cursor] == 0)
        {
            _cursor = (_cursor + 1) % _words.Length;
        }

        int bit = BitOperations.TrailingZeroCount(_words[_cursor]);
        _words[_cursor] &= ~(1UL << bit);
        return (uint)((_cursor * WordBits) + bit);
    }
}
