using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

/// <summary>A deque whose capacity is chosen at run time and never changes. It allocates its storage once.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(Deque), nameof(Deque.CreateArray))]
public sealed class ArrayDeque<T> : Deque<T>
{
    /// <summary>Makes an empty deque.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The capacity is negative.</exception>
    public ArrayDeque(int capacity)
        : base(capacity)
    {
    }

    /// <summary>Makes a deque with the same items and capacity.</summary>
    public ArrayDeque<T> Clone()
    {
        ArrayDeque<T> clone = new(Capacity);
        clone.PushBackSpans(AsSpans());
        return clone;
    }

    /// <summary>Moves the items from an index on to a new deque of the same capacity.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is negative or greater than the count.</exception>
    public ArrayDeque<T> Split(int index)
    {
        ArrayDeque<T> tail = new(Capacity);
        MoveTail(index, tail);
        return tail;
    }
}
