using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Collections;
using Inline3 = CosmosKernel.Collections.InlineDeque<int, System.Runtime.CompilerServices.InlineArray3<int>>;

namespace CosmosKernel.Tests.Host.Collections;

public class DequeTests
{
    [Fact]
    public void A_full_deque_refuses_an_item()
    {
        Inline3 deque = default;
        Assert.True(deque.TryInsert(0, 3) && deque.TryPushFront(1) && deque.TryInsert(1, 2));
        Assert.False(deque.TryPushFront(4) || deque.TryPushBack(4) || deque.TryInsert(1, 4));
        Assert.Equal("[1, 2, 3]", deque.ToString());
    }

    [Fact]
    public void Overwriting_evicts_from_the_other_end()
    {
        ArrayDeque<int> deque = [1, 2, 3];
        Assert.True(deque.PushBackOverwriting(4, out int evicted));
        Assert.Equal((1, "[2, 3, 4]"), (evicted, deque.ToString()));
        Assert.True(deque.PushFrontOverwriting(5, out evicted));
        Assert.Equal((4, "[5, 2, 3]"), (evicted, deque.ToString()));
    }

    [Fact]
    public void Ranges_saturate_or_wrap_at_either_end()
    {
        int[] rising = [1, 2, 3, 4, 5, 6, 7, 8, 9];
        int[] falling = [9, 8, 7, 6, 5, 4, 3, 2, 1];
        Assert.Equal([3, 4, 5, 6, 7, 8, 9], After(deque => deque.PushFrontRange(falling)));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7], After(deque => deque.PushBackRange(rising)));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7], After(deque => deque.PushFrontRangeOverwriting(falling)));
        Assert.Equal([3, 4, 5, 6, 7, 8, 9], After(deque => deque.PushBackRangeOverwriting(rising)));

        static int[] After(Action<Deque<int>> push)
        {
            ArrayDeque<int> deque = new(7);
            push(deque);
            return deque.ToArray();
        }
    }

    [Fact]
    public void Removals_keep_or_trade_the_order()
    {
        ArrayDeque<int> deque = [0, 1, 2, 3, 4, 5, 6];
        Assert.True(deque.TrySwapRemoveFront(3, out int removed));
        Assert.Equal((3, "[1, 2, 0, 4, 5, 6]"), (removed, deque.ToString()));
        Assert.True(deque.TrySwapRemoveBack(0, out removed));
        Assert.Equal((1, "[6, 2, 0, 4, 5]"), (removed, deque.ToString()));
        Assert.True(deque.TryRemoveAt(1, out removed));
        Assert.Equal((2, "[6, 0, 4, 5]"), (removed, deque.ToString()));
        Assert.Equal([4, 5], deque.Drain(2..));
        Assert.Equal([6, 0], deque.Drain(..));
        Assert.False(deque.TrySwapRemoveBack(0, out _));
    }

    [Fact]
    public void Spans_show_the_wrap_until_the_deque_is_linearized()
    {
        ArrayDeque<int> deque = new(7);
        deque.PushBackRange([0, 1]);
        deque.PushFrontRange([10, 9]);
        (Span<int> first, Span<int> second) = deque.AsSpans();
        (first[0], second[0]) = (42, 24);
        Assert.Equal([42, 10], first.ToArray());
        Assert.Equal([24, 1], second.ToArray());

        deque.Linearize().Sort();
        Assert.Equal([1, 10, 24, 42], deque.AsSpans().First.ToArray());
    }

    [Fact]
    public void Binary_search_gives_a_match_or_where_one_belongs()
    {
        ArrayDeque<int> deque = [0, 1, 1, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55];
        Assert.Equal([9, ~7, ~13], [deque.BinarySearch(13), deque.BinarySearch(4), deque.BinarySearch(100)]);
        Assert.InRange(deque.BinarySearch(1), 1, 4);
        Assert.Equal(5, deque.PartitionPoint(x => x <= 1));

        Inline3 falling = [9, 5, 1];
        Assert.Equal(2, falling.BinarySearch(1, Comparer<int>.Create((left, right) => right - left)));
    }

    [Fact]
    public void Foreach_changes_items_in_place_and_allocates_nothing()
    {
        ArrayDeque<int> heap = [0, 5, 3];
        Inline3 inline = [0, 5, 3];
        long before = GC.GetAllocatedBytesForCurrentThread();
        heap.PushBackOverwriting(4);
        inline.PushBackOverwriting(4);
        foreach (ref int item in heap)
        {
            item -= 2;
        }

        foreach (ref int item in inline)
        {
            item *= 2;
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(("[3, 1, 2]", "[10, 6, 8]"), (heap.ToString(), inline.ToString()));
    }

    [Fact]
    public void A_change_ends_an_enumeration()
    {
        ArrayDeque<int> deque = [1, 2, 3];
        Assert.Throws<InvalidOperationException>(() => deque.Select(item => deque.TryPopBack(out _)).ToList());
    }

    [Fact]
    public unsafe void An_inline_deque_works_in_zeroed_native_memory()
    {
        var deque = (Inline3*)NativeMemory.AllocZeroed((nuint)sizeof(Inline3));
        deque->PushBackRangeOverwriting([1, 2, 3, 4]);
        string items = deque->ToString();
        NativeMemory.Free(deque);
        Assert.Equal("[2, 3, 4]", items);
    }

    [Fact]
    public void Copies_are_independent()
    {
        Inline3 inline = [1, 2];
        Inline3 inlineCopy = inline;
        ArrayDeque<int> heap = new(5);
        heap.PushFrontRange([2, 1]);
        ArrayDeque<int> heapCopy = heap.Clone();
        (inline[^1], heap[^1]) = (9, 9);
        Assert.Equal(("[1, 2]", "[1, 2]", 5), (inlineCopy.ToString(), heapCopy.ToString(), heapCopy.Capacity));
    }

    [Fact]
    public void A_collection_expression_must_fit_the_inline_storage() =>
        Assert.Contains("4 items", Assert.Throws<ArgumentException>(() => new Inline3[] { [1, 2, 3, 4] }).Message);

    [Fact]
    public void Null_sorts_first_and_equals_only_null()
    {
        ArrayDeque<int> empty = [];
        ArrayDeque<int> none = null;
        Assert.True(none < empty && empty > none && none != empty && empty != none && none == null && none <= null);
    }

    [Fact]
    public void A_predicate_that_throws_loses_no_item_that_it_has_not_rejected()
    {
        ArrayDeque<int> deque = [1, 2, 3, 4, 5];
        Assert.Throws<FormatException>(() => deque.Retain(x => x == 4 ? throw new FormatException() : x != 2));
        Assert.Equal("[1, 3, 4, 5]", deque.ToString());
    }

    [Theory]
    [InlineData("pop")]
    [InlineData("remove")]
    [InlineData("swap-remove")]
    [InlineData("retain")]
    [InlineData("clear")]
    [InlineData("linearize")]
    public void Removed_items_can_be_collected(string how)
    {
        ArrayDeque<object> deque = new(9);
        WeakReference[] items = FillAndEmpty(deque, how);
        GC.Collect();
        Assert.DoesNotContain(items, item => item.IsAlive);
        Assert.True(deque.IsEmpty);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference[] FillAndEmpty(ArrayDeque<object> deque, string how)
    {
        deque.PushBackRange([new(), new()]);
        deque.PushFrontRange([new(), new(), new()]);
        WeakReference[] items = [.. deque.Select(item => new WeakReference(item))];
        Action remove = how switch
        {
            "pop" => () => deque.TryPopFront(out _),
            "remove" => () => deque.TryRemoveAt(deque.Count / 3, out _),
            "swap-remove" => () => deque.TrySwapRemoveBack(0, out _),
            "retain" => () => deque.Retain(_ => false),
            "linearize" => () => deque.RemoveRange(..deque.Linearize().Length),
            _ => deque.Clear,
        };
        Array.ForEach(items, _ => remove());
        return items;
    }
}
