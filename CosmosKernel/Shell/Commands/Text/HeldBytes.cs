using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>A queue of lines or chunks that asks for its memory as it grows.</summary>
internal sealed class HeldBytes(MemoryBudget memory, string purpose)
{
    /// <summary>About what an array and its place in the queue take besides the bytes.</summary>
    private const int ItemCost = 56;

    private const int GrowthShare = 4;

    private readonly Queue<byte[]> _items = [];
    private long _granted = MemoryBudget.Step;

    public int Count => _items.Count;

    public long Length { get; private set; }

    public byte[] Oldest => _items.Peek();

    public void Add(byte[] item)
    {
        long cost = Length + item.Length + ((long)Count * ItemCost);
        if (cost > _granted)
        {
            long more = Math.Max(cost / GrowthShare, MemoryBudget.Step);
            memory.Require(more, purpose);
            _granted = cost + more;
        }

        _items.Enqueue(item);
        Length += item.Length;
    }

    public byte[] Take()
    {
        Length -= Oldest.Length;
        return _items.Dequeue();
    }
}
