using System.Runtime.CompilerServices;
using CosmosKernel.Collections;

namespace CosmosKernel.Tests.Host.Collections;

/// <summary>Inline deques whose items the collector must see.</summary>
public class InlineReferenceTests
{
    [Fact]
    public void Items_outlive_a_collection_that_moves_them()
    {
        InlineDeque<(int Number, string Text), Pairs> deque = default;
        for (int number = 0; number < 5; number++)
        {
            deque.PushBackOverwriting((number, new string('x', number)));
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);

        Assert.Equal("[(2, xx), (3, xxx), (4, xxxx)]", deque.ToString());
    }

    [Fact]
    public void What_leaves_is_no_longer_held()
    {
        InlineDeque<string, InlineArray4<string>> deque = ["a", "b", "c", "d"];

        deque.TryPopFront(out _);
        deque.Retain(item => item != "c");

        Assert.Equal(["b", "d"], deque.AsStorageSpan().ToArray().OfType<string>());
        Assert.Equal(4, deque.AsStorageSpan().Length);
    }

    [Fact]
    public void A_deque_of_plain_items_is_still_unmanaged() =>
        Assert.False(RuntimeHelpers.IsReferenceOrContainsReferences<InlineDeque<int, InlineArray4<int>>>());

    [Fact]
    public void Storage_that_would_mislead_the_collector_holds_nothing()
    {
        InlineDeque<string, InlineArray4<long>> hidden = default;
        InlineDeque<long, InlineArray4<string>> forged = default;

        Assert.False(hidden.TryPushBack("a") || forged.TryPushBack(1));
        ArgumentException error = Assert.Throws<ArgumentException>(() => InlineDeque.Create<string, InlineArray4<long>>(["a"]));
        Assert.Contains("is not an inline array of System.String", error.Message);
    }

    [InlineArray(3)]
    private struct Pairs
    {
        private (int, string) _element;
    }
}
