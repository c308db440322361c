using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

/// <summary>A deque that grows for as long as there is memory.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(Deque), nameof(Deque.CreateUnbounded))]
public sealed class UnboundedDeque<T> : Deque<T>
{
    /// <summary>Makes an empty deque.</summary>
    public UnboundedDeque()
        : base(0) => MaxCount = int.MaxValue;

    /// <summary>Makes a deque of the items of a sequence.</summary>
    public UnboundedDeque(IEnumerable<T> items)
        : this() => PushBackRange(items);

    // None of these is refused: no array reaches int.MaxValue items, so growing fails first.

    /// <summary>Adds an item at the front.</summary>
    public void PushFront(T item) => TryPushFront(item);

    /// <summary>Adds an item at the back.</summary>
    public void PushBack(T item) => TryPushBack(item);

    /// <summary>Inserts an item at an index. The nearer end moves to make room.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public void Insert(int index, T item) => TryInsert(index, item);
}
