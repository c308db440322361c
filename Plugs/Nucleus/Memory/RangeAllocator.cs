namespace CosmosKernel.Nucleus.Memory;

/// <summary>
/// The free parts of an address range, sorted and merged. The lowest that fits is taken, which keeps page tables few.
/// Address 0 is never in the range, and means failure.
/// </summary>
internal unsafe struct RangeAllocator
{
    private readonly FreeRange* _free;
    private readonly int _capacity;
    private readonly ulong _start;
    private readonly ulong _end;
    private int _count;

    public RangeAllocator(ulong start, ulong end, void* storage, int storageSize)
    {
        (_start, _end) = (start, end);
        _free = (FreeRange*)storage;
        _capacity = storageSize / sizeof(FreeRange);
        Insert(0, start, end);
    }

    public readonly bool Covers(ulong start, ulong length) => start >= _start && start <= _end && length <= _end - start;

    /// <summary>Whether all of a range has been handed out.</summary>
    public readonly bool IsTaken(ulong start, ulong length)
    {
        int next = FirstEndingAfter(start);
        return Covers(start, length) && (next == _count || _free[next].Start >= start + length);
    }

    public ulong Take(ulong length)
    {
        for (int index = 0; index < _count; index++)
        {
            FreeRange* range = _free + index;
            if (range->End - range->Start >= length)
            {
                ulong start = range->Start;
                range->Start += length;
                if (range->Start == range->End)
                {
                    RemoveAt(index);
                }

                return start;
            }
        }

        return 0;
    }

    /// <summary>Gives back a range for which <see cref="IsTaken"/> holds. With the table full, its addresses stay taken.</summary>
    public void Give(ulong start, ulong length)
    {
        ulong end = start + length;
        int next = FirstEndingAfter(start);
        bool joinsPrevious = next > 0 && _free[next - 1].End == start;
        bool joinsNext = next < _count && _free[next].Start == end;
        if (joinsPrevious && joinsNext)
        {
            _free[next - 1].End = _free[next].End;
            RemoveAt(next);
        }
        else if (joinsPrevious)
        {
            _free[next - 1].End = end;
        }
        else if (joinsNext)
        {
            _free[next].Start = start;
        }
        else if (_count < _capacity)
        {
            Insert(next, start, end);
        }
    }

    private readonly int FirstEndingAfter(ulong address)
    {
        int low = 0;
        for (int high = _count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _free[middle].End > address ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private void Insert(int index, ulong start, ulong end)
    {
        for (int moved = _count++; moved > index; moved--)
        {
            _free[moved] = _free[moved - 1];
        }

        _free[index] = new FreeRange { Start = start, End = end };
    }

    private void RemoveAt(int index)
    {
        for (_count--; index < _count; index++)
        {
            _free[index] = _free[index + 1];
        }
    }

    private struct FreeRange
    {
        public ulong Start;
        public ulong End;
    }
}
