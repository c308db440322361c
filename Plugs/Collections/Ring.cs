using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

/// <summary>The ring buffer behind every deque: a view of slots and a position that the deque owns.</summary>
/// <remarks>
/// The nucleus uses what is here, so items are moved one by one: a block copy may leave through a P/Invoke.
/// Only members that take an index or a range and have no way to say no can throw.
/// </remarks>
internal readonly ref struct Ring<T> : IPushTarget<T>
{
    private readonly Span<T> _slots;
    private readonly ref RingPosition _position;

    public Ring(Span<T> slots, ref RingPosition position)
    {
        _slots = slots;
        _position = ref position;
    }

    public int Count => _position.Count;

    public bool IsFull => Count == _slots.Length;

    public Span<T> Slots => _slots;

    public DequeSpans<T> Spans => Slice(0, Count);

    public ref T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return ref At(index);
        }
    }

    public DequeSpans<T> Slice(Range range)
    {
        (int start, int length) = range.GetOffsetAndLength(Count);
        return Slice(start, length);
    }

    public bool TryGet(int index, [MaybeNullWhen(false)] out T item)
    {
        bool exists = (uint)index < (uint)Count;
        item = exists ? At(index) : default;
        return exists;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPush(DequeEnd end, T item)
    {
        if (IsFull)
        {
            return false;
        }

        Grow(end);
        At(IndexAt(end)) = item;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PushOverwriting(DequeEnd end, T item, [MaybeNullWhen(false)] out T evicted)
    {
        if (TryPush(end, item))
        {
            evicted = default;
            return false;
        }

        if (_slots.IsEmpty)
        {
            evicted = item;
            return true;
        }

        // In a full ring, the slot beyond one end is the other end.
        _position.Head = SlotOf(end == DequeEnd.Back ? 1 : Count - 1);
        ref T slot = ref At(IndexAt(end));
        evicted = slot;
        slot = item;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(DequeEnd end, [MaybeNullWhen(false)] out T item)
    {
        if (Count == 0)
        {
            item = default;
            return false;
        }

        item = At(IndexAt(end));
        Shrink(end, 1);
        return true;
    }

    void IPushTarget<T>.Push(DequeEnd end, T item) => PushOverwriting(end, item, out _);

    public bool TryInsert(int index, T item)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, Count);
        if (IsFull)
        {
            return false;
        }

        int after = Count - index;
        if (index < after)
        {
            Grow(DequeEnd.Front);
            Move(1, 0, index);
        }
        else
        {
            Grow(DequeEnd.Back);
            Move(index, index + 1, after);
        }

        At(index) = item;
        return true;
    }

    public bool TryRemoveAt(int index, [MaybeNullWhen(false)] out T item)
    {
        if (!TryGet(index, out item))
        {
            return false;
        }

        Remove(index, 1);
        return true;
    }

    public bool TrySwapRemove(DequeEnd end, int index, [MaybeNullWhen(false)] out T item)
    {
        if (!TryGet(index, out item))
        {
            return false;
        }

        At(index) = At(IndexAt(end));
        Shrink(end, 1);
        return true;
    }

    public void RemoveRange(Range range)
    {
        (int start, int length) = range.GetOffsetAndLength(Count);
        Remove(start, length);
    }

    public void Swap(int first, int second) => (this[first], this[second]) = (this[second], this[first]);

    public void Clear()
    {
        Shrink(DequeEnd.Back, Count);
        _position.Head = 0;
    }

    public void Retain(Predicate<T> keep)
    {
        ArgumentNullException.ThrowIfNull(keep);
        int kept = 0;
        int judged = 0;
        try
        {
            for (; judged < Count; judged++)
            {
                if (keep(At(judged)))
                {
                    At(kept++) = At(judged);
                }
            }
        }
        finally
        {
            // Closes the gap even if the predicate throws, so that the items not yet judged stay, once each.
            RemoveRange(kept..judged);
        }
    }

    public Span<T> Linearize()
    {
        (Span<T> first, Span<T> second) = Spans;
        if (second.IsEmpty)
        {
            return first;
        }

        // Close the gap, so that the work depends on the count and not on the capacity; then exchange the two runs by three reversals.
        Span<T> all = _slots[..Count];
        first.CopyTo(all[second.Length..]);
        second.Reverse();
        all[second.Length..].Reverse();
        all.Reverse();
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            _slots[Math.Max(Count, _position.Head)..].Clear();
        }

        _position.Head = 0;
        return all;
    }

    private DequeSpans<T> Slice(int start, int length)
    {
        int slot = SlotOf(start);
        int beforeWrap = Math.Min(length, _slots.Length - slot);
        return new(_slots.Slice(slot, beforeWrap), _slots[..(length - beforeWrap)]);
    }

    private int IndexAt(DequeEnd end) => end == DequeEnd.Front ? 0 : Count - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T At(int index) => ref _slots[SlotOf(index)];

    // For an index up to the capacity. Unsigned, because the sum may pass int.MaxValue.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(int index)
    {
        uint slot = (uint)_position.Head + (uint)index;
        return (int)(slot >= (uint)_slots.Length ? slot - (uint)_slots.Length : slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Grow(DequeEnd end)
    {
        if (end == DequeEnd.Front)
        {
            _position.Head = SlotOf(_slots.Length - 1);
        }

        _position.Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shrink(DequeEnd end, int length)
    {
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            int start = end == DequeEnd.Front ? 0 : Count - length;
            for (int offset = 0; offset < length; offset++)
            {
                At(start + offset) = default!;
            }
        }

        if (end == DequeEnd.Front)
        {
            _position.Head = SlotOf(length);
        }

        _position.Count -= length;
    }

    private void Remove(int start, int length)
    {
        int after = Count - start - length;
        if (start < after)
        {
            Move(0, length, start);
            Shrink(DequeEnd.Front, length);
        }
        else
        {
            Move(start + length, start, after);
            Shrink(DequeEnd.Back, length);
        }
    }

    private void Move(int from, int to, int length)
    {
        if (to < from)
        {
            for (int offset = 0; offset < length; offset++)
            {
                At(to + offset) = At(from + offset);
            }
        }
        else if (to > from)
        {
            for (int offset = length - 1; offset >= 0; offset--)
            {
                At(to + offset) = At(from + offset);
            }
        }
    }
}
