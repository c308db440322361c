using CosmosKernel.Collections;

namespace CosmosKernel.Tests.Host.Collections;

public class BoundedDequeTests
{
    [Fact]
    public void It_takes_no_more_from_a_sequence_than_its_limit()
    {
        int taken = 0;
        BoundedDeque<int> deque = new(Enumerable.InfiniteSequence(0, 1).Select(_ => taken++), 7);
        Assert.Equal(("[0, 1, 2, 3, 4, 5, 6]", 7), (deque.ToString(), taken));
    }

    [Fact]
    public void A_lower_limit_spills_the_back()
    {
        BoundedDeque<int> deque = [0, 1, 2, 3, 4, 5, 6];
        Assert.Equal([3, 4, 5, 6], deque.SetLimit(3));
        Assert.Equal(("[0, 1, 2]", 3, 3), (deque.ToString(), deque.Limit, deque.Capacity));
    }

    [Fact]
    public void Inserts_spill_the_chosen_end()
    {
        BoundedDeque<char> deque = new("abcd", 5);
        Assert.False(deque.InsertSpillingBack(1, 'e', out _));
        Assert.True(deque.InsertSpillingBack(1, 'f', out char spilled));
        Assert.Equal(('d', "afebc"), (spilled, string.Concat(deque)));

        deque = new("abcd", 5);
        Assert.False(deque.InsertSpillingFront(3, 'e', out _));
        Assert.True(deque.InsertSpillingFront(3, 'f', out spilled));
        Assert.Equal(('a', "bcefd"), (spilled, string.Concat(deque)));
    }

    [Fact]
    public void Append_spills_the_front_and_empties_the_other()
    {
        BoundedDeque<int> deque = new([0, 1, 2, 3], 7);
        BoundedDeque<int> other = new([4, 5, 6, 7, 8], 7);
        Assert.Equal([0, 1], deque.Append(other));
        Assert.Equal(("[2, 3, 4, 5, 6, 7, 8]", "[]"), (deque.ToString(), other.ToString()));
        Assert.Throws<ArgumentException>(() => deque.Append(deque));
    }

    [Fact]
    public void Resize_trims_or_fills_within_the_limit()
    {
        BoundedDeque<int> deque = new([5, 10, 15], 7);
        deque.Resize(2, 0);
        deque.Resize(5, 20);
        Assert.Throws<ArgumentOutOfRangeException>(() => deque.Resize(8, 0));
        Assert.Equal("[5, 10, 20, 20, 20]", deque.ToString());
    }

    [Fact]
    public void The_capacity_moves_between_the_count_and_the_limit()
    {
        Assert.Equal(255, new BoundedDeque<int>(255).Capacity);
        BoundedDeque<int> deque = new(255, 63);
        Assert.Equal(63, deque.Capacity);
        deque.TryPushBack(1);
        deque.EnsureCapacity(deque.Limit);
        Assert.Equal(255, deque.Capacity);
        deque.TrimExcess();
        Assert.Equal((1, 255), (deque.Capacity, deque.Limit));
    }

    [Fact]
    public void A_huge_limit_costs_no_memory()
    {
        BoundedDeque<int> deque = new(Enumerable.Range(0, 100), int.MaxValue);
        Assert.Empty(deque.Append(deque.Split(50)));
        Assert.Equal(Enumerable.Range(0, 100), deque);
        Assert.InRange(deque.Capacity, 100, 200);
    }

    [Fact]
    public void Splits_and_copies_carry_the_limit()
    {
        BoundedDeque<int> deque = new([0, 1, 2, 3], 7);
        BoundedDeque<int> copy = [9];
        copy.CopyFrom(deque);
        copy.CopyFrom(copy);
        BoundedDeque<int>[] all = [deque, deque.Clone(), deque.Split(2), copy];
        Assert.Equal(["[0, 1]", "[0, 1, 2, 3]", "[2, 3]", "[0, 1, 2, 3]"], all.Select(each => each.ToString()));
        Assert.All(all, each => Assert.Equal(7, each.Limit));
    }

    [Fact]
    public void A_negative_size_is_refused_by_name()
    {
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => new BoundedDeque<int>(-1));
        Assert.Throws<ArgumentOutOfRangeException>("capacity", () => new BoundedDeque<int>(1, -1));
        Assert.Throws<ArgumentOutOfRangeException>("capacity", () => new ArrayDeque<int>(-1));
    }
}
