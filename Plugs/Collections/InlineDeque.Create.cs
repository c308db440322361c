namespace CosmosKernel.Collections;

/// <summary>Builds an <see cref="InlineDeque{T, TStorage}"/> for a collection expression.</summary>
public static class InlineDeque
{
    /// <summary>Makes a deque of the items.</summary>
    /// <exception cref="ArgumentException">There are more items than the storage holds.</exception>
    public static InlineDeque<T, TStorage> Create<T, TStorage>(ReadOnlySpan<T> items)
        where T : unmanaged
        where TStorage : unmanaged
    {
        InlineDeque<T, TStorage> deque = default;
        return deque.PushBackRange(items) == items.Length
            ? deque
            : throw new ArgumentException($"{items.Length} items do not fit in a deque with a capacity of {deque.Capacity}.", nameof(items));
    }
}
