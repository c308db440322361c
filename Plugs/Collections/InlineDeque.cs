using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Collections;

/// <summary>
/// A double-ended queue that holds its items within itself, and so needs no heap. Its default value is empty, and assignment copies it.
/// Keep it in a variable or a field that is not <see langword="readonly"/>, and pass it by <see langword="ref"/>. Not thread-safe.
/// </summary>
/// <typeparam name="T">The type of the items.</typeparam>
/// <typeparam name="TStorage">
/// An <see cref="InlineArrayAttribute">inline array</see> of <typeparamref name="T"/>, whose length is the capacity.
/// If the items are or hold references, its elements must be of exactly that type.
/// </typeparam>
[CollectionBuilder(typeof(InlineDeque), nameof(InlineDeque.Create))]
public partial struct InlineDeque<T, TStorage>
    : IReadOnlyList<T>, IEquatable<InlineDeque<T, TStorage>>, IComparable<InlineDeque<T, TStorage>>
    where TStorage : struct
{
    private RingPosition _position;
    private TStorage _storage;

    /// <inheritdoc cref="Deque{T}.Count"/>
    public readonly int Count => _position.Count;

    /// <inheritdoc cref="Deque{T}.Capacity"/>
    public readonly int Capacity => StorageSuitsItems ? Unsafe.SizeOf<TStorage>() / Unsafe.SizeOf<T>() : 0;

    /// <inheritdoc cref="Deque{T}.IsEmpty"/>
    public readonly bool IsEmpty => Count == 0;

    /// <inheritdoc cref="Deque{T}.IsFull"/>
    public readonly bool IsFull => Count == Capacity;

    // Storage of another type could hide references from the collector, or show it numbers as references. It gets no slots, because
    // the nucleus runs this code and may not throw. The compiler folds the answer to a constant.
    internal static bool StorageSuitsItems
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => RuntimeHelpers.IsReferenceOrContainsReferences<T>()
            ? RuntimeHelpers.IsReferenceOrContainsReferences<TStorage>() && Unsafe.SizeOf<TStorage>() % Unsafe.SizeOf<T>() == 0
            : !RuntimeHelpers.IsReferenceOrContainsReferences<TStorage>();
    }

    [UnscopedRef]
    private Ring<T> Ring
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(MemoryMarshal.CreateSpan(ref Unsafe.As<TStorage, T>(ref _storage), Capacity), ref _position);
    }

    // Spares the members that only read a copy of the whole deque. They must not write through it.
    [UnscopedRef]
    private readonly Ring<T> ReadOnlyRing => Unsafe.AsRef(in this).Ring;

    /// <inheritdoc cref="Deque{T}.this[int]"/>
    [UnscopedRef]
    public ref T this[int index] => ref Ring[index];

    readonly T IReadOnlyList<T>.this[int index] => ReadOnlyRing[index];

    /// <summary>Says whether two deques hold equal items in the same order.</summary>
    public static bool operator ==(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => left.Equals(right);

    /// <summary>Says whether two deques differ in their items.</summary>
    public static bool operator !=(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => !(left == right);

    /// <summary>Says whether the left deque sorts before the right one.</summary>
    public static bool operator <(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => left.CompareTo(right) < 0;

    /// <summary>Says whether the left deque sorts before or with the right one.</summary>
    public static bool operator <=(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => left.CompareTo(right) <= 0;

    /// <summary>Says whether the left deque sorts after the right one.</summary>
    public static bool operator >(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => left.CompareTo(right) > 0;

    /// <summary>Says whether the left deque sorts after or with the right one.</summary>
    public static bool operator >=(InlineDeque<T, TStorage> left, InlineDeque<T, TStorage> right) => left.CompareTo(right) >= 0;

    /// <inheritdoc cref="Deque{T}.TryPeekFront(out T)"/>
    public readonly bool TryPeekFront([MaybeNullWhen(false)] out T item) => TryGet(0, out item);

    /// <inheritdoc cref="Deque{T}.TryPeekBack(out T)"/>
    public readonly bool TryPeekBack([MaybeNullWhen(false)] out T item) => TryGet(Count - 1, out item);

    /// <inheritdoc cref="Deque{T}.TryGet(int, out T)"/>
    public readonly bool TryGet(int index, [MaybeNullWhen(false)] out T item) => ReadOnlyRing.TryGet(index, out item);

    /// <inheritdoc cref="Deque{T}.AsSpans()"/>
    [UnscopedRef]
    public DequeSpans<T> AsSpans() => Ring.Spans;

    /// <inheritdoc cref="Deque{T}.AsSpans(Range)"/>
    [UnscopedRef]
    public DequeSpans<T> AsSpans(Range range) => Ring.Slice(range);

    /// <inheritdoc cref="Deque{T}.AsStorageSpan"/>
    [UnscopedRef]
    public Span<T> AsStorageSpan() => Ring.Slots;

    /// <inheritdoc cref="Deque{T}.CopyTo(Span{T})"/>
    public readonly int CopyTo(Span<T> destination) => ReadOnlyRing.Spans.CopyTo(destination);

    /// <inheritdoc cref="Deque{T}.ToArray()"/>
    public readonly T[] ToArray() => ReadOnlyRing.Spans.ToArray();

    /// <inheritdoc cref="Deque{T}.Contains(T)"/>
    public readonly bool Contains(T item) => IndexOf(item) >= 0;

    /// <inheritdoc cref="Deque{T}.IndexOf(T)"/>
    public readonly int IndexOf(T item) => ReadOnlyRing.Spans.IndexOf(item);

    /// <inheritdoc cref="Deque{T}.BinarySearch(T)"/>
    public readonly int BinarySearch(T item) => BinarySearch(item, null);

    /// <inheritdoc cref="Deque{T}.BinarySearch(T, IComparer{T})"/>
    public readonly int BinarySearch(T item, IComparer<T>? comparer) => ReadOnlyRing.Spans.BinarySearch(item, comparer);

    /// <inheritdoc cref="Deque{T}.BinarySearchBy(Func{T, int})"/>
    public readonly int BinarySearchBy(Func<T, int> compare) => ReadOnlyRing.Spans.BinarySearch(compare);

    /// <inheritdoc cref="Deque{T}.PartitionPoint(Predicate{T})"/>
    public readonly int PartitionPoint(Predicate<T> isBefore) => ReadOnlyRing.Spans.PartitionPoint(isBefore);

    /// <inheritdoc cref="Deque{T}.ToString()"/>
    public override readonly string ToString() => ReadOnlyRing.Spans.Format();

    /// <inheritdoc cref="Deque{T}.GetHashCode()"/>
    public override readonly int GetHashCode() => ReadOnlyRing.Spans.SequenceHashCode();

    /// <summary>Says whether another deque holds equal items in the same order.</summary>
    public readonly bool Equals(InlineDeque<T, TStorage> other) => ReadOnlyRing.Spans.SequenceEqual(other.ReadOnlyRing.Spans);

    /// <inheritdoc/>
    public override readonly bool Equals([NotNullWhen(true)] object? obj) => obj is InlineDeque<T, TStorage> other && Equals(other);

    /// <inheritdoc cref="Deque{T}.CompareTo"/>
    public readonly int CompareTo(InlineDeque<T, TStorage> other) => ReadOnlyRing.Spans.SequenceCompareTo(other.ReadOnlyRing.Spans);

    /// <inheritdoc cref="Deque{T}.GetEnumerator"/>
    [UnscopedRef]
    public DequeSpans<T>.Enumerator GetEnumerator() => Ring.Spans.GetEnumerator();

    readonly IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)ToArray()).GetEnumerator();

    readonly IEnumerator IEnumerable.GetEnumerator() => ToArray().GetEnumerator();
}
