using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

// What adds, removes or moves items.
public abstract partial class Deque<T> : IPushTarget<T>
{
    private const int SmallestGrowth = 4;

    /// <summary>Adds an item at the front, unless the deque is full.</summary>
    /// <returns>Whether the item was added.</returns>
    public bool TryPushFront(T item) => WithRoom().TryPush(DequeEnd.Front, item);

    /// <summary>Adds an item at the front. A full deque drops the item at its back.</summary>
    public void PushFrontOverwriting(T item) => PushFrontOverwriting(item, out _);

    /// <summary>
    /// Adds an item at the front. A full deque gives up the item at its back; one that can hold nothing gives back the new item.
    /// </summary>
    /// <returns>Whether an item was evicted.</returns>
    public bool PushFrontOverwriting(T item, [MaybeNullWhen(false)] out T evicted) =>
        WithRoom().PushOverwriting(DequeEnd.Front, item, out evicted);

    /// <summary>Adds an item at the back, unless the deque is full.</summary>
    /// <returns>Whether the item was added.</returns>
    public bool TryPushBack(T item) => WithRoom().TryPush(DequeEnd.Back, item);

    /// <summary>Adds an item at the back. A full deque drops the item at its front.</summary>
    public void PushBackOverwriting(T item) => PushBackOverwriting(item, out _);

    /// <summary>
    /// Adds an item at the back. A full deque gives up the item at its front; one that can hold nothing gives back the new item.
    /// </summary>
    /// <returns>Whether an item was evicted.</returns>
    public bool PushBackOverwriting(T item, [MaybeNullWhen(false)] out T evicted) =>
        WithRoom().PushOverwriting(DequeEnd.Back, item, out evicted);

    /// <summary>Pushes items at the front one by one, so that they end up reversed, until the deque is full.</summary>
    /// <returns>How many items were added.</returns>
    public int PushFrontRange(ReadOnlySpan<T> items) => RangePush.UntilFull(this, DequeEnd.Front, items);

    /// <summary>
    /// Pushes items at the front one by one, so that they end up reversed, until the deque is full. It takes no item that it has no
    /// room for.
    /// </summary>
    /// <returns>How many items were added.</returns>
    public int PushFrontRange(IEnumerable<T> items) => RangePush.UntilFull(this, DequeEnd.Front, items);

    /// <summary>
    /// Pushes all the items at the front one by one, so that they end up reversed, dropping items from the back as needed.
    /// </summary>
    public void PushFrontRangeOverwriting(ReadOnlySpan<T> items) => RangePush.Overwriting(this, DequeEnd.Front, items);

    /// <summary>
    /// Pushes all the items at the front one by one, so that they end up reversed, dropping items from the back as needed.
    /// </summary>
    public void PushFrontRangeOverwriting(IEnumerable<T> items) => RangePush.Overwriting(this, DequeEnd.Front, items);

    /// <summary>Pushes items at the back one by one until the deque is full.</summary>
    /// <returns>How many items were added.</returns>
    public int PushBackRange(ReadOnlySpan<T> items) => RangePush.UntilFull(this, DequeEnd.Back, items);

    /// <summary>Pushes items at the back one by one until the deque is full. It takes no item that it has no room for.</summary>
    /// <returns>How many items were added.</returns>
    public int PushBackRange(IEnumerable<T> items) => RangePush.UntilFull(this, DequeEnd.Back, items);

    /// <summary>Pushes all the items at the back one by one, dropping items from the front as needed.</summary>
    public void PushBackRangeOverwriting(ReadOnlySpan<T> items) => RangePush.Overwriting(this, DequeEnd.Back, items);

    /// <summary>Pushes all the items at the back one by one, dropping items from the front as needed.</summary>
    public void PushBackRangeOverwriting(IEnumerable<T> items) => RangePush.Overwriting(this, DequeEnd.Back, items);

    /// <summary>Inserts an item at an index, unless the deque is full. The nearer end moves to make room.</summary>
    /// <returns>Whether the item was added.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public bool TryInsert(int index, T item) => WithRoom().TryInsert(index, item);

    /// <summary>Removes the item at the front, if there is one.</summary>
    public bool TryPopFront([MaybeNullWhen(false)] out T item) => Edit().TryPop(DequeEnd.Front, out item);

    /// <summary>Removes the item at the back, if there is one.</summary>
    public bool TryPopBack([MaybeNullWhen(false)] out T item) => Edit().TryPop(DequeEnd.Back, out item);

    /// <summary>Removes the item at an index, if there is one. The nearer end moves to close the gap.</summary>
    public bool TryRemoveAt(int index, [MaybeNullWhen(false)] out T item) => Edit().TryRemoveAt(index, out item);

    /// <summary>Removes the item at an index, if there is one, in constant time: the item at the front takes its place.</summary>
    public bool TrySwapRemoveFront(int index, [MaybeNullWhen(false)] out T item) => Edit().TrySwapRemove(DequeEnd.Front, index, out item);

    /// <summary>Removes the item at an index, if there is one, in constant time: the item at the back takes its place.</summary>
    public bool TrySwapRemoveBack(int index, [MaybeNullWhen(false)] out T item) => Edit().TrySwapRemove(DequeEnd.Back, index, out item);

    /// <summary>Removes a range of items.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is reversed or reaches outside the deque.</exception>
    public void RemoveRange(Range range) => Edit().RemoveRange(range);

    /// <summary>
    /// Keeps only the items that a predicate accepts, in their order. The predicate sees each item once, and must not use the deque.
    /// </summary>
    public void Retain(Predicate<T> keep) => Edit().Retain(keep);

    /// <summary>Removes all items.</summary>
    public void Clear() => Edit().Clear();

    /// <summary>Exchanges the items at two indices, which may be equal.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One of the indices has no item.</exception>
    public void Swap(int first, int second) => Edit().Swap(first, second);

    /// <summary>Makes the items contiguous, in place, and returns them as one span.</summary>
    public Span<T> Linearize() => Edit().Linearize();

    /// <summary>Removes a range of items and returns them.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is reversed or reaches outside the deque.</exception>
    public T[] Drain(Range range)
    {
        T[] drained = AsSpans(range).ToArray();
        RemoveRange(range);
        return drained;
    }

    void IPushTarget<T>.Push(DequeEnd end, T item) => WithRoom().PushOverwriting(end, item, out _);

    /// <summary>Moves the items from an index on to the back of a deque that has room for them.</summary>
    private protected void MoveTail(int index, Deque<T> destination)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, Count);
        destination.PushBackSpans(AsSpans(index..));
        RemoveRange(index..);
    }

    private protected void PushBackSpans(DequeSpans<T> items)
    {
        PushBackRange(items.First);
        PushBackRange(items.Second);
    }

    /// <summary>Hands the storage, with the items in it, to a new deque. This one is left empty and without storage.</summary>
    private protected void GiveStorage(Deque<T> destination)
    {
        destination._slots = _slots;
        destination._position = _position;
        _slots = [];
        _position = default;
        _version++;
    }

    /// <summary>Moves the items to new storage, of a capacity between the count and <see cref="MaxCount"/>.</summary>
    private protected void Reallocate(int capacity)
    {
        var slots = new T[capacity];
        (Span<T> first, Span<T> second) = Edit().Spans;
        first.CopyTo(slots);
        second.CopyTo(slots.AsSpan(first.Length));
        _slots = slots;
        _position.Head = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Ring<T> Edit()
    {
        _version++;
        return Ring;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Ring<T> WithRoom()
    {
        if (Count == Capacity && !IsFull)
        {
            Grow();
        }

        return Edit();
    }

    private void Grow() => Reallocate((int)Math.Min(Math.Max(2L * Capacity, SmallestGrowth), MaxCount));
}
