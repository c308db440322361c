namespace CosmosKernel.Collections;

/// <summary>Builds the heap deques for collection expressions.</summary>
public static class Deque
{
    /// <summary>Makes a full deque of the items: its capacity is their number.</summary>
    public static ArrayDeque<T> CreateArray<T>(ReadOnlySpan<T> items)
    {
        ArrayDeque<T> deque = new(items.Length);
        deque.PushBackRange(items);
        return deque;
    }

    /// <summary>Makes a deque of the items that has no limit.</summary>
    public static UnboundedDeque<T> CreateUnbounded<T>(ReadOnlySpan<T> items)
    {
        UnboundedDeque<T> deque = new();
        deque.PushBackRange(items);
        return deque;
    }

    /// <summary>Makes a full deque of the items: its limit is their number.</summary>
    public static BoundedDeque<T> CreateBounded<T>(ReadOnlySpan<T> items)
    {
        BoundedDeque<T> deque = new(items.Length);
        deque.PushBackRange(items);
        return deque;
    }
}
