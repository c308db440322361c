namespace CosmosKernel.Collections;

/// <summary>What <see cref="RangePush"/> needs of a deque.</summary>
internal interface IPushTarget<in T>
{
    bool IsFull { get; }

    /// <summary>Adds an item, evicting one from the other end if the deque is full.</summary>
    void Push(DequeEnd end, T item);
}
