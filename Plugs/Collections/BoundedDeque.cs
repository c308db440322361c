using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

/// <summary>A deque with a limit that can be changed. Its storage grows as needed, and never beyond the limit.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(Deque), nameof(Deque.CreateBounded))]
public sealed class BoundedDeque<T> : Deque<T>
{
    /// <summary>Makes an empty deque with storage for its whole limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public BoundedDeque(int limit)
        : this(limit, limit)
    {
    }

    /// <summary>
    /// Makes an empty deque that starts with storage for <paramref name="capacity"/> items, or for its limit if that is less.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit or the capacity is negative.</exception>
    public BoundedDeque(int limit, int capacity)
        : base(0)
    {
        SetLimit(limit);
        EnsureCapacity(Math.Min(capacity, limit));
    }

    /// <summary>Makes a deque of the first items of a sequence. It takes no more than the limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public BoundedDeque(IEnumerable<T> items, int limit)
        : this(limit, 0) => PushBackRange(items);

    /// <summary>The most items that the deque may hold.</summary>
    public int Limit => MaxCount;

    /// <summary>Changes the limit. Items beyond it are removed from the back.</summary>
    /// <returns>The removed items, from front to back.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The limit is negative.</exception>
    public T[] SetLimit(int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(limit);
        T[] spilled = limit < Count ? Drain(limit..) : [];
        if (limit < Capacity)
        {
            Reallocate(limit);
        }

        MaxCount = limit;
        return spilled;
    }

    /// <summary>Grows the storage, if need be, to exactly this many items.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The capacity is negative or greater than the limit.</exception>
    public void EnsureCapacity(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(capacity, Limit);
        if (capacity > Capacity)
        {
            Reallocate(capacity);
        }
    }

    /// <summary>Shrinks the storage to the count. The limit stays.</summary>
    public void TrimExcess()
    {
        if (Count < Capacity)
        {
            Reallocate(Count);
        }
    }

    /// <summary>Removes items from the back until no more than <paramref name="count"/> are left.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
    public void Truncate(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RemoveRange(Math.Min(count, Count)..);
    }

    /// <summary>Reaches a count by removing items from the back, or by adding copies of <paramref name="filler"/> there.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative or greater than the limit.</exception>
    public void Resize(int count, T filler)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Limit);
        Truncate(count);
        while (Count < count)
        {
            TryPushBack(filler);
        }
    }

    /// <summary>
    /// Inserts an item at an index. A full deque gives up its back, which is the new item itself if the index is the count.
    /// </summary>
    /// <returns>Whether an item spilled.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public bool InsertSpillingBack(int index, T item, [MaybeNullWhen(false)] out T spilled)
    {
        if (TryInsert(index, item))
        {
            spilled = default;
            return false;
        }

        spilled = item;
        return index == Count || (TryPopBack(out spilled) && TryInsert(index, item));
    }

    /// <summary>
    /// Inserts an item at an index. A full deque first gives up its front; the item then lands at the index, or last if that is the
    /// count.
    /// </summary>
    /// <returns>Whether an item spilled.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public bool InsertSpillingFront(int index, T item, [MaybeNullWhen(false)] out T spilled)
    {
        if (TryInsert(index, item))
        {
            spilled = default;
            return false;
        }

        spilled = item;
        return IsEmpty || (TryPopFront(out spilled) && TryInsert(Math.Min(index, Count), item));
    }

    /// <summary>Moves all the items of another deque to the back of this one. What exceeds the limit spills from the front.</summary>
    /// <returns>The spilled items, from front to back.</returns>
    /// <exception cref="ArgumentException">The other deque is this one.</exception>
    public T[] Append(Deque<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (ReferenceEquals(other, this))
        {
            throw new ArgumentException("A deque cannot be appended to itself.", nameof(other));
        }

        var spilled = new T[Math.Max(other.Count - (Limit - Count), 0)];
        int spilledCount = 0;
        foreach (T item in other)
        {
            if (PushBackOverwriting(item, out T? evicted))
            {
                spilled[spilledCount++] = evicted;
            }
        }

        other.Clear();
        return spilled;
    }

    /// <summary>Moves the items from an index on to a new deque with the same limit.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public BoundedDeque<T> Split(int index)
    {
        BoundedDeque<T> tail = new(Limit, Count - Math.Clamp(index, 0, Count));
        MoveTail(index, tail);
        return tail;
    }

    /// <summary>Copies the items to a deque without a limit.</summary>
    public UnboundedDeque<T> ToUnbounded() => new(this);

    /// <summary>Moves the items, with their storage, to a deque without a limit, in constant time. This one is left empty.</summary>
    public UnboundedDeque<T> MoveToUnbounded()
    {
        UnboundedDeque<T> unbounded = new();
        GiveStorage(unbounded);
        return unbounded;
    }

    /// <summary>Makes a deque with the same items, limit and capacity.</summary>
    public BoundedDeque<T> Clone()
    {
        BoundedDeque<T> clone = new(Limit, Capacity);
        clone.CopyFrom(this);
        return clone;
    }

    /// <summary>Takes on the items and the limit of another deque, keeping this one's storage where it can.</summary>
    public void CopyFrom(BoundedDeque<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (!ReferenceEquals(other, this))
        {
            Clear();
            SetLimit(other.Limit);
            PushBackSpans(other.AsSpans());
        }
    }
}
