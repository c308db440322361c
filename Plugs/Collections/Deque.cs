using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace CosmosKernel.Collections;

/// <summary>
/// A double-ended queue on the heap: an <see cref="ArrayDeque{T}"/>, a <see cref="BoundedDeque{T}"/> or an <see cref="UnboundedDeque{T}"/>.
/// When it is full, the <c>Try</c> methods refuse an item and the <c>Overwriting</c> methods evict one. Not thread-safe.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
public abstract partial class Deque<T> : IReadOnlyList<T>, IEquatable<Deque<T>>, IComparable<Deque<T>>
{
    private T[] _slots;
    private RingPosition _position;
    private int _version;

    private protected Deque(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        _slots = new T[capacity];
        MaxCount = capacity;
    }

    /// <summary>The number of items.</summary>
    public int Count => _position.Count;

    /// <summary>How many items the storage has room for.</summary>
    public int Capacity => _slots.Length;

    /// <summary>Whether there are no items.</summary>
    public bool IsEmpty => Count == 0;

    /// <summary>Whether one more item would be refused, or would evict another.</summary>
    public bool IsFull => Count == MaxCount;

    /// <summary>Never below the capacity, so a ring that is full after <see cref="WithRoom"/> is a full deque.</summary>
    internal int MaxCount { get; private protected set; }

    private Ring<T> Ring => new(_slots, ref _position);

    /// <summary>The item at an index, counted from the front.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index has no item.</exception>
    public ref T this[int index] => ref Ring[index];

    T IReadOnlyList<T>.this[int index] => this[index];

    /// <summary>Says whether two deques hold equal items in the same order.</summary>
    public static bool operator ==(Deque<T>? left, Deque<T>? right) => Equals(left, right);

    /// <summary>Says whether two deques differ in their items.</summary>
    public static bool operator !=(Deque<T>? left, Deque<T>? right) => !(left == right);

    /// <summary>Says whether the left deque sorts before the right one.</summary>
    public static bool operator <(Deque<T>? left, Deque<T>? right) => Compare(left, right) < 0;

    /// <summary>Says whether the left deque sorts before or with the right one.</summary>
    public static bool operator <=(Deque<T>? left, Deque<T>? right) => Compare(left, right) <= 0;

    /// <summary>Says whether the left deque sorts after the right one.</summary>
    public static bool operator >(Deque<T>? left, Deque<T>? right) => Compare(left, right) > 0;

    /// <summary>Says whether the left deque sorts after or with the right one.</summary>
    public static bool operator >=(Deque<T>? left, Deque<T>? right) => Compare(left, right) >= 0;

    /// <summary>Reads the item at the front, if there is one.</summary>
    public bool TryPeekFront([MaybeNullWhen(false)] out T item) => TryGet(0, out item);

    /// <summary>Reads the item at the back, if there is one.</summary>
    public bool TryPeekBack([MaybeNullWhen(false)] out T item) => TryGet(Count - 1, out item);

    /// <summary>Reads the item at an index, if there is one.</summary>
    public bool TryGet(int index, [MaybeNullWhen(false)] out T item) => Ring.TryGet(index, out item);

    /// <summary>Gives the items where they lie, to read or to change.</summary>
    public DequeSpans<T> AsSpans() => Ring.Spans;

    /// <summary>Gives a range of the items where they lie, to read or to change.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range is reversed or reaches outside the deque.</exception>
    public DequeSpans<T> AsSpans(Range range) => Ring.Slice(range);

    /// <summary>Gives all slots of the storage in their own order, used or not. What an unused slot holds is not defined.</summary>
    public Span<T> AsStorageSpan() => _slots;

    /// <summary>Copies items from the front, as many as fit.</summary>
    /// <returns>How many items were copied.</returns>
    public int CopyTo(Span<T> destination) => Ring.Spans.CopyTo(destination);

    /// <summary>Copies the items to a new array.</summary>
    public T[] ToArray() => Ring.Spans.ToArray();

    /// <summary>Says whether an equal item is in the deque.</summary>
    public bool Contains(T item) => IndexOf(item) >= 0;

    /// <summary>Finds the index of the first equal item, or -1.</summary>
    public int IndexOf(T item) => Ring.Spans.IndexOf(item);

    /// <summary>Searches a deque that is sorted in the default order.</summary>
    /// <returns>The index of a match, or else the bitwise complement of the index where one would belong.</returns>
    public int BinarySearch(T item) => BinarySearch(item, null);

    /// <summary>Searches a deque that is sorted by a comparer; null is the default order.</summary>
    /// <returns>The index of a match, or else the bitwise complement of the index where one would belong.</returns>
    public int BinarySearch(T item, IComparer<T>? comparer) => Ring.Spans.BinarySearch(item, comparer);

    /// <summary>
    /// Searches a sorted deque with a function that is negative for items before the one sought, zero for it, and positive after it.
    /// </summary>
    /// <returns>The index of a match, or else the bitwise complement of the index where one would belong.</returns>
    public int BinarySearchBy(Func<T, int> compare) => Ring.Spans.BinarySearch(compare);

    /// <summary>
    /// Finds the index of the first item that a predicate rejects, or else the count. All that it accepts must come first.
    /// </summary>
    public int PartitionPoint(Predicate<T> isBefore) => Ring.Spans.PartitionPoint(isBefore);

    /// <summary>Lists the items, as in <c>[1, 2, 3]</c>.</summary>
    public override string ToString() => Ring.Spans.Format();

    /// <summary>Hashes the items in their order, so the hash changes with them.</summary>
    public override int GetHashCode() => Ring.Spans.SequenceHashCode();

    /// <summary>Says whether another deque holds equal items in the same order, whatever its kind, capacity or limit.</summary>
    public bool Equals([NotNullWhen(true)] Deque<T>? other) => other is not null && Ring.Spans.SequenceEqual(other.Ring.Spans);

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as Deque<T>);

    /// <summary>Orders deques as a dictionary orders words: by the first items that differ, or else by their counts.</summary>
    public int CompareTo(Deque<T>? other) => other is null ? 1 : Ring.Spans.SequenceCompareTo(other.Ring.Spans);

    /// <summary>Enumerates the items from front to back, by reference and without allocating.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static int Compare(Deque<T>? left, Deque<T>? right) => left?.CompareTo(right) ?? (right is null ? 0 : -1);

    /// <summary>Walks a deque from front to back. It throws once items have been added, removed or moved.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private readonly Deque<T> _deque;
        private readonly int _version;
        private int _index;

        internal Enumerator(Deque<T> deque)
        {
            _deque = deque;
            _version = deque._version;
            _index = -1;
        }

        /// <summary>The item that the enumerator stands on.</summary>
        public readonly ref T Current => ref _deque[_index];

        readonly T IEnumerator<T>.Current => Current;

        readonly object? IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            if (_version != _deque._version)
            {
                ThrowChanged();
            }

            return _index < _deque.Count && ++_index < _deque.Count;
        }

        void IEnumerator.Reset() => _index = -1;

        readonly void IDisposable.Dispose()
        {
        }

        [DoesNotReturn]
        private static void ThrowChanged() => throw new InvalidOperationException("The deque was changed while it was being enumerated.");
    }
}
