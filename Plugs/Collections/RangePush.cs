namespace CosmosKernel.Collections;

/// <summary>Pushes many items onto any kind of deque.</summary>
internal static class RangePush
{
    public static int UntilFull<TTarget, T>(TTarget target, DequeEnd end, ReadOnlySpan<T> items)
        where TTarget : IPushTarget<T>, allows ref struct
    {
        int pushed = 0;
        while (pushed < items.Length && !target.IsFull)
        {
            // Read first: with an expression for an argument, the compiler boxes the target to learn whether it is a class.
            T item = items[pushed++];
            target.Push(end, item);
        }

        return pushed;
    }

    public static int UntilFull<TTarget, T>(TTarget target, DequeEnd end, IEnumerable<T> items)
        where TTarget : IPushTarget<T>, allows ref struct
    {
        ArgumentNullException.ThrowIfNull(items);
        using IEnumerator<T> source = items.GetEnumerator();
        int pushed = 0;
        for (; !target.IsFull && source.MoveNext(); pushed++)
        {
            target.Push(end, source.Current);
        }

        return pushed;
    }

    public static void Overwriting<TTarget, T>(TTarget target, DequeEnd end, ReadOnlySpan<T> items)
        where TTarget : IPushTarget<T>, allows ref struct
    {
        foreach (T item in items)
        {
            target.Push(end, item);
        }
    }

    public static void Overwriting<TTarget, T>(TTarget target, DequeEnd end, IEnumerable<T> items)
        where TTarget : IPushTarget<T>, allows ref struct
    {
        ArgumentNullException.ThrowIfNull(items);
        foreach (T item in items)
        {
            target.Push(end, item);
        }
    }
}
