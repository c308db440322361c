namespace CosmosKernel.Drivers.Network;

/// <summary>
/// Shares a card's memory among the frames on their way out, first in, first out. Each frame also has a slot, a small number for the
/// driver's own records. <see cref="TryReserve"/> finds a place, and <see cref="Commit"/> takes it.
/// </summary>
/// <param name="size">Of the memory, in bytes.</param>
/// <param name="slots">A power of two.</param>
internal sealed class SendSpace(int size, int slots)
{
    private const int CacheLine = 64;

    private readonly int[] _starts = new int[slots];

    /// <summary>The frames that hold a place.</summary>
    public int Count { get; private set; }

    public int OldestSlot { get; private set; }

    /// <summary>The place that was reserved.</summary>
    public int Offset { get; private set; }

    public bool TryReserve(int length)
    {
        int taken = Align(length);
        if (Count == 0)
        {
            // The start is in the caches.
            Offset = 0;
            return taken <= size;
        }

        if (Count == _starts.Length)
        {
            return false;
        }

        int oldest = _starts[OldestSlot];
        if (Offset > oldest)
        {
            if (Offset + taken <= size)
            {
                return true;
            }

            Offset = 0;
        }

        return Offset + taken <= oldest;
    }

    /// <summary>Returns the frame's slot.</summary>
    public int Commit(int length)
    {
        int slot = (OldestSlot + Count) & (_starts.Length - 1);
        _starts[slot] = Offset;
        Offset += Align(length);
        Count++;
        return slot;
    }

    public void ReleaseOldest()
    {
        OldestSlot = (OldestSlot + 1) & (_starts.Length - 1);
        Count--;
    }

    public void ReleaseAll() => Count = 0;

    private static int Align(int length) => (length + CacheLine - 1) & -CacheLine;
}
