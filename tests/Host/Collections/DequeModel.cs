namespace CosmosKernel.Tests.Host.Collections;

/// <summary>What a deque should do, done plainly on a list. A method that may have no item to give returns null.</summary>
internal sealed class DequeModel(int limit)
{
    public List<int> Items { get; } = [];

    public int Limit { get; set; } = limit;

    public int Count => Items.Count;

    public bool TryInsert(int index, int item)
    {
        Items.Insert(index, item);
        return Count <= Limit || Take(index) is null;
    }

    public int? InsertSpillingBack(int index, int item)
    {
        Items.Insert(index, item);
        return Count > Limit ? Take(Count - 1) : null;
    }

    public int? InsertSpillingFront(int index, int item)
    {
        Items.Insert(Count == Limit && index >= 0 && index < Count ? index + 1 : index, item);
        return Count > Limit ? Take(0) : null;
    }

    public int? Get(int index) => index >= 0 && index < Count ? Items[index] : null;

    public int? Take(int index)
    {
        int? item = Get(index);
        if (item is not null)
        {
            Items.RemoveAt(index);
        }

        return item;
    }

    public int? SwapTake(int index, int end)
    {
        if (Get(index) is null)
        {
            return null;
        }

        Swap(index, end);
        return Take(end);
    }

    public void Swap(int first, int second) => (Items[first], Items[second]) = (Items[second], Items[first]);

    public int[] Drain(Range range)
    {
        int[] drained = Items.ToArray()[range];
        Items.RemoveRange(range.Start.GetOffset(Count), drained.Length);
        return drained;
    }
}
