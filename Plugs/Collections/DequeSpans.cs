using System.Runtime.CompilerServices;

namespace CosmosKernel.Collections;

/// <summary>Items of a deque where they lie, as two spans. Valid until items are added, removed or moved.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
public readonly ref struct DequeSpans<T>
{
    internal DequeSpans(Span<T> first, Span<T> second)
    {
        First = first;
        Second = second;
    }

    /// <summary>The items nearer the front. Empty only if there are no items.</summary>
    public Span<T> First { get; }

    /// <summary>The items after <see cref="First"/>. Empty unless they wrap around the end of the storage.</summary>
    public Span<T> Second { get; }

    /// <summary>The number of items in both spans.</summary>
    public int Length => First.Length + Second.Length;

    private ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref index < First.Length ? ref First[index] : ref Second[index - First.Length];
    }

    /// <summary>Gives both spans.</summary>
    public void Deconstruct(out Span<T> first, out Span<T> second)
    {
        first = First;
        second = Second;
    }

    /// <summary>Enumerates the items from front to back, by reference.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Copies the items to a new array.</summary>
    public T[] ToArray() => [.. First, .. Second];

    // Item by item, for the nucleus: see Ring<T>.
    internal int CopyTo(Span<T> destination)
    {
        int length = Math.Min(Length, destination.Length);
        for (int index = 0; index < length; index++)
        {
            destination[index] = this[index];
        }

        return length;
    }

    internal int IndexOf(T item)
    {
        int index = ((ReadOnlySpan<T>)First).IndexOf(item);
        if (index >= 0)
        {
            return index;
        }

        index = ((ReadOnlySpan<T>)Second).IndexOf(item);
        return index < 0 ? index : First.Length + index;
    }

    internal int BinarySearch(T item, IComparer<T>? comparer) =>
        Search((item, comparer: comparer ?? Comparer<T>.Default), static (each, sought) => sought.comparer.Compare(each, sought.item));

    internal int BinarySearch(Func<T, int> compare)
    {
        ArgumentNullException.ThrowIfNull(compare);
        return Search(compare, static (each, compare) => compare(each));
    }

    internal int PartitionPoint(Predicate<T> isBefore)
    {
        ArgumentNullException.ThrowIfNull(isBefore);
        return ~Search(isBefore, static (each, isBefore) => isBefore(each) ? -1 : 1);
    }

    internal bool SequenceEqual(DequeSpans<T> other)
    {
        bool equal = Length == other.Length;
        for (int index = 0; equal && index < Length; index++)
        {
            equal = EqualityComparer<T>.Default.Equals(this[index], other[index]);
        }

        return equal;
    }

    internal int SequenceCompareTo(DequeSpans<T> other)
    {
        for (int index = 0; index < Math.Min(Length, other.Length); index++)
        {
            int order = Comparer<T>.Default.Compare(this[index], other[index]);
            if (order != 0)
            {
                return order;
            }
        }

        return Length.CompareTo(other.Length);
    }

    internal int SequenceHashCode()
    {
        HashCode hash = default;
        foreach (T item in this)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    internal string Format() => $"[{string.Join(", ", ToArray())}]";

    private int Search<TState>(TState state, Func<T, TState, int> compare)
    {
        int low = 0;
        int high = Length;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            int order = compare(this[middle], state);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return ~low;
    }

    /// <summary>Walks both spans without allocating.</summary>
    public ref struct Enumerator
    {
        private Span<T> _current;
        private Span<T> _following;
        private int _index;

        internal Enumerator(DequeSpans<T> spans)
        {
            _current = spans.First;
            _following = spans.Second;
            _index = -1;
        }

        /// <summary>The item that the enumerator stands on.</summary>
        public readonly ref T Current => ref _current[_index];

        /// <summary>Steps to the next item, and says whether there is one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (++_index < _current.Length)
            {
                return true;
            }

            _current = _following;
            _following = default;
            _index = 0;
            return !_current.IsEmpty;
        }
    }
}
