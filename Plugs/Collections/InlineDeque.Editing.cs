using System.Diagnostics.CodeAnalysis;

namespace CosmosKernel.Collections;

// What adds, removes or moves items.
public partial struct InlineDeque<T, TStorage>
{
    /// <inheritdoc cref="Deque{T}.TryPushFront(T)"/>
    public bool TryPushFront(T item) => Ring.TryPush(DequeEnd.Front, item);

    /// <inheritdoc cref="Deque{T}.PushFrontOverwriting(T)"/>
    public void PushFrontOverwriting(T item) => PushFrontOverwriting(item, out _);

    /// <inheritdoc cref="Deque{T}.PushFrontOverwriting(T, out T)"/>
    public bool PushFrontOverwriting(T item, [MaybeNullWhen(false)] out T evicted) =>
        Ring.PushOverwriting(DequeEnd.Front, item, out evicted);

    /// <inheritdoc cref="Deque{T}.TryPushBack(T)"/>
    public bool TryPushBack(T item) => Ring.TryPush(DequeEnd.Back, item);

    /// <inheritdoc cref="Deque{T}.PushBackOverwriting(T)"/>
    public void PushBackOverwriting(T item) => PushBackOverwriting(item, out _);

    /// <inheritdoc cref="Deque{T}.PushBackOverwriting(T, out T)"/>
    public bool PushBackOverwriting(T item, [MaybeNullWhen(false)] out T evicted) => Ring.PushOverwriting(DequeEnd.Back, item, out evicted);

    /// <inheritdoc cref="Deque{T}.PushFrontRange(ReadOnlySpan{T})"/>
    public int PushFrontRange(ReadOnlySpan<T> items) => RangePush.UntilFull(Ring, DequeEnd.Front, items);

    /// <inheritdoc cref="Deque{T}.PushFrontRange(IEnumerable{T})"/>
    public int PushFrontRange(IEnumerable<T> items) => RangePush.UntilFull(Ring, DequeEnd.Front, items);

    /// <inheritdoc cref="Deque{T}.PushFrontRangeOverwriting(ReadOnlySpan{T})"/>
    public void PushFrontRangeOverwriting(ReadOnlySpan<T> items) => RangePush.Overwriting(Ring, DequeEnd.Front, items);

    /// <inheritdoc cref="Deque{T}.PushFrontRangeOverwriting(IEnumerable{T})"/>
    public void PushFrontRangeOverwriting(IEnumerable<T> items) => RangePush.Overwriting(Ring, DequeEnd.Front, items);

    /// <inheritdoc cref="Deque{T}.PushBackRange(ReadOnlySpan{T})"/>
    public int PushBackRange(ReadOnlySpan<T> items) => RangePush.UntilFull(Ring, DequeEnd.Back, items);

    /// <inheritdoc cref="Deque{T}.PushBackRange(IEnumerable{T})"/>
    public int PushBackRange(IEnumerable<T> items) => RangePush.UntilFull(Ring, DequeEnd.Back, items);

    /// <inheritdoc cref="Deque{T}.PushBackRangeOverwriting(ReadOnlySpan{T})"/>
    public void PushBackRangeOverwriting(ReadOnlySpan<T> items) => RangePush.Overwriting(Ring, DequeEnd.Back, items);

    /// <inheritdoc cref="Deque{T}.PushBackRangeOverwriting(IEnumerable{T})"/>
    public void PushBackRangeOverwriting(IEnumerable<T> items) => RangePush.Overwriting(Ring, DequeEnd.Back, items);

    /// <inheritdoc cref="Deque{T}.TryInsert(int, T)"/>
    public bool TryInsert(int index, T item) => Ring.TryInsert(index, item);

    /// <inheritdoc cref="Deque{T}.TryPopFront(out T)"/>
    public bool TryPopFront([MaybeNullWhen(false)] out T item) => Ring.TryPop(DequeEnd.Front, out item);

    /// <inheritdoc cref="Deque{T}.TryPopBack(out T)"/>
    public bool TryPopBack([MaybeNullWhen(false)] out T item) => Ring.TryPop(DequeEnd.Back, out item);

    /// <inheritdoc cref="Deque{T}.TryRemoveAt(int, out T)"/>
    public bool TryRemoveAt(int index, [MaybeNullWhen(false)] out T item) => Ring.TryRemoveAt(index, out item);

    /// <inheritdoc cref="Deque{T}.TrySwapRemoveFront(int, out T)"/>
    public bool TrySwapRemoveFront(int index, [MaybeNullWhen(false)] out T item) => Ring.TrySwapRemove(DequeEnd.Front, index, out item);

    /// <inheritdoc cref="Deque{T}.TrySwapRemoveBack(int, out T)"/>
    public bool TrySwapRemoveBack(int index, [MaybeNullWhen(false)] out T item) => Ring.TrySwapRemove(DequeEnd.Back, index, out item);

    /// <inheritdoc cref="Deque{T}.RemoveRange(Range)"/>
    public void RemoveRange(Range range) => Ring.RemoveRange(range);

    /// <inheritdoc cref="Deque{T}.Retain(Predicate{T})"/>
    public void Retain(Predicate<T> keep) => Ring.Retain(keep);

    /// <inheritdoc cref="Deque{T}.Clear()"/>
    public void Clear() => Ring.Clear();

    /// <inheritdoc cref="Deque{T}.Swap(int, int)"/>
    public void Swap(int first, int second) => Ring.Swap(first, second);

    /// <inheritdoc cref="Deque{T}.Linearize()"/>
    [UnscopedRef]
    public Span<T> Linearize() => Ring.Linearize();

    /// <inheritdoc cref="Deque{T}.Drain"/>
    public InlineDeque<T, TStorage> Drain(Range range)
    {
        InlineDeque<T, TStorage> drained = default;
        foreach (T item in AsSpans(range))
        {
            drained.TryPushBack(item);
        }

        RemoveRange(range);
        return drained;
    }

    /// <inheritdoc cref="ArrayDeque{T}.Split"/>
    public InlineDeque<T, TStorage> Split(int index) => Drain(index..);
}
