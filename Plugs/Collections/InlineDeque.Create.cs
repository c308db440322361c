namespace CosmosKernel.Collections;

/// <summary>Builds an <see cref="InlineDeque{T, TStorage}"/> for a collection expression.</summary>
public static class InlineDeque
{
    /// <summary>Makes a deque of the items.</summary>
    /// <exception cref="ArgumentException">There are more items than the storage holds, or it is storage for another type.</exception>
    public static InlineDeque<T, TStorage> Create<T, TStorage>(ReadOnlySpan<T> items)
        where TStorage : struct
    {
        if (!InlineDeque<T, TStorage>.StorageSuitsItems)
        {
            throw new ArgumentException($"{typeof(TStorage)} is not an inline array of {typeof(T)}.");
        }

        InlineDeque<T, TStorage> deque = default;
        if (deque.PushBackRange(items) < items.Length)
        {
            throw new ArgumentException($"{items.Length} items do not fit in a deque with a capacity of {deque.Capacity}.", nameof(items));
        }

        return deque;
    }
}
