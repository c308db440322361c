using CosmosKernel.Collections;

namespace CosmosKernel.Tests.Host.Collections;

public class UnboundedDequeTests
{
    [Fact]
    public void A_copy_of_a_bounded_deque_grows_at_both_ends()
    {
        BoundedDeque<int> bounded = [1, 2, 3];

        UnboundedDeque<int> unbounded = bounded.ToUnbounded();
        unbounded.PushFront(0);
        unbounded.PushBack(5);
        unbounded.Insert(4, 4);
        unbounded.PushBackRange(Enumerable.Range(6, 994));

        Assert.Equal(Enumerable.Range(0, 1000), unbounded);
        Assert.Equal("[1, 2, 3]", bounded.ToString());
        Assert.Equal("[0, 1]", new BoundedDeque<int>(unbounded, limit: 2).ToString());
    }

    [Fact]
    public void Moving_takes_the_storage_and_leaves_a_usable_deque()
    {
        BoundedDeque<int> bounded = [1, 2, 3];
        bounded.PushBackOverwriting(4);
        Span<int> storage = bounded.AsStorageSpan();
        Deque<int>.Enumerator stale = bounded.GetEnumerator();

        UnboundedDeque<int> unbounded = bounded.MoveToUnbounded();

        Assert.True(storage == unbounded.AsStorageSpan());
        Assert.Throws<InvalidOperationException>(() => stale.MoveNext());
        unbounded.PushBack(5);
        bounded.PushBackRange([6, 7, 8, 9]);
        Assert.Equal(("[2, 3, 4, 5]", "[6, 7, 8]"), (unbounded.ToString(), bounded.ToString()));
    }
}
