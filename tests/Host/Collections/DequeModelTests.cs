using System.Runtime.CompilerServices;
using CosmosKernel.Collections;
using CsCheck;
using Inline = CosmosKernel.Collections.InlineDeque<int, System.Runtime.CompilerServices.InlineArray7<int>>;

namespace CosmosKernel.Tests.Host.Collections;

public class DequeModelTests
{
    // Indices run from just before the front to past the back, so that bad ones are tried too.
    private static readonly Gen<Arguments> AnyArguments =
        Gen.Select(Gen.Int[-1, 8], Gen.Int[0, 9], Gen.Int[0, 20], Gen.Int[0, 20].Array[0, 10], (index, other, item, items) => new Arguments(index, other, item, items));

    private static readonly Operation[] Shared =
    [
        new((m, a) => m.TryInsert(0, a.Item), (d, a) => d.TryPushFront(a.Item), (d, a) => d.Value.TryPushFront(a.Item)),
        new((m, a) => m.TryInsert(m.Count, a.Item), (d, a) => d.TryPushBack(a.Item), (d, a) => d.Value.TryPushBack(a.Item)),
        new((m, a) => m.TryInsert(a.Index, a.Item), (d, a) => d.TryInsert(a.Index, a.Item), (d, a) => d.Value.TryInsert(a.Index, a.Item)),
        new(
            (m, a) => m.InsertSpillingBack(0, a.Item),
            (d, a) => If(d.PushFrontOverwriting(a.Item, out int x), x),
            (d, a) => If(d.Value.PushFrontOverwriting(a.Item, out int x), x)),
        new(
            (m, a) => m.InsertSpillingFront(m.Count, a.Item),
            (d, a) => If(d.PushBackOverwriting(a.Item, out int x), x),
            (d, a) => If(d.Value.PushBackOverwriting(a.Item, out int x), x)),
        Void((m, a) => m.InsertSpillingBack(0, a.Item), (d, a) => d.PushFrontOverwriting(a.Item), (d, a) => d.Value.PushFrontOverwriting(a.Item)),
        Void((m, a) => m.InsertSpillingFront(m.Count, a.Item), (d, a) => d.PushBackOverwriting(a.Item), (d, a) => d.Value.PushBackOverwriting(a.Item)),
        new((m, a) => a.Items.Count(x => m.TryInsert(0, x)), (d, a) => d.PushFrontRange(a.Items), (d, a) => d.Value.PushFrontRange(a.Items)),
        new((m, a) => a.Items.Count(x => m.TryInsert(0, x)), (d, a) => d.PushFrontRange(a.Sequence), (d, a) => d.Value.PushFrontRange(a.Sequence)),
        new((m, a) => a.Items.Count(x => m.TryInsert(m.Count, x)), (d, a) => d.PushBackRange(a.Items), (d, a) => d.Value.PushBackRange(a.Items)),
        new((m, a) => a.Items.Count(x => m.TryInsert(m.Count, x)), (d, a) => d.PushBackRange(a.Sequence), (d, a) => d.Value.PushBackRange(a.Sequence)),
        Void(OverwriteFront, (d, a) => d.PushFrontRangeOverwriting(a.Items), (d, a) => d.Value.PushFrontRangeOverwriting(a.Items)),
        Void(OverwriteFront, (d, a) => d.PushFrontRangeOverwriting(a.Sequence), (d, a) => d.Value.PushFrontRangeOverwriting(a.Sequence)),
        Void(OverwriteBack, (d, a) => d.PushBackRangeOverwriting(a.Items), (d, a) => d.Value.PushBackRangeOverwriting(a.Items)),
        Void(OverwriteBack, (d, a) => d.PushBackRangeOverwriting(a.Sequence), (d, a) => d.Value.PushBackRangeOverwriting(a.Sequence)),
        new((m, _) => m.Take(0), (d, _) => If(d.TryPopFront(out int x), x), (d, _) => If(d.Value.TryPopFront(out int x), x)),
        new((m, _) => m.Take(m.Count - 1), (d, _) => If(d.TryPopBack(out int x), x), (d, _) => If(d.Value.TryPopBack(out int x), x)),
        new((m, a) => m.Take(a.Index), (d, a) => If(d.TryRemoveAt(a.Index, out int x), x), (d, a) => If(d.Value.TryRemoveAt(a.Index, out int x), x)),
        new(
            (m, a) => m.SwapTake(a.Index, 0),
            (d, a) => If(d.TrySwapRemoveFront(a.Index, out int x), x),
            (d, a) => If(d.Value.TrySwapRemoveFront(a.Index, out int x), x)),
        new(
            (m, a) => m.SwapTake(a.Index, m.Count - 1),
            (d, a) => If(d.TrySwapRemoveBack(a.Index, out int x), x),
            (d, a) => If(d.Value.TrySwapRemoveBack(a.Index, out int x), x)),
        new((m, a) => m.Drain(a.Range), (d, a) => d.Drain(a.Range), (d, a) => d.Value.Drain(a.Range).ToArray()),
        new(
            (m, a) => m.Drain(a.Index..),
            (d, a) => d is ArrayDeque<int> array ? array.Split(a.Index).ToArray() : ((BoundedDeque<int>)d).Split(a.Index).ToArray(),
            (d, a) => d.Value.Split(a.Index).ToArray()),
        Void((m, a) => m.Drain(a.Range), (d, a) => d.RemoveRange(a.Range), (d, a) => d.Value.RemoveRange(a.Range)),
        Void((m, a) => m.Items.RemoveAll(x => x <= a.Item), (d, a) => d.Retain(x => x > a.Item), (d, a) => d.Value.Retain(x => x > a.Item)),
        Void((m, _) => m.Items.Clear(), (d, _) => d.Clear(), (d, _) => d.Value.Clear()),
        Void((m, a) => m.Swap(a.Index, a.Other), (d, a) => d.Swap(a.Index, a.Other), (d, a) => d.Value.Swap(a.Index, a.Other)),
        new((m, a) => m.Items[a.Index] = a.Item, (d, a) => d[a.Index] = a.Item, (d, a) => d.Value[a.Index] = a.Item),
        new((m, _) => m.Items.ToArray(), (d, _) => d.Linearize().ToArray(), (d, _) => d.Value.Linearize().ToArray()),
        new((m, _) => m.Get(0), (d, _) => If(d.TryPeekFront(out int x), x), (d, _) => If(d.Value.TryPeekFront(out int x), x)),
        new((m, _) => m.Get(m.Count - 1), (d, _) => If(d.TryPeekBack(out int x), x), (d, _) => If(d.Value.TryPeekBack(out int x), x)),
        new((m, a) => m.Get(a.Index), (d, a) => If(d.TryGet(a.Index, out int x), x), (d, a) => If(d.Value.TryGet(a.Index, out int x), x)),
        new((m, a) => m.Items.ToArray()[a.Range], (d, a) => d.AsSpans(a.Range).ToArray(), (d, a) => d.Value.AsSpans(a.Range).ToArray()),
        new((m, a) => m.Items.Take(a.Other).ToArray(), (d, a) => Copied(a.Other, x => d.CopyTo(x)), (d, a) => Copied(a.Other, x => d.Value.CopyTo(x))),
        new((m, a) => m.Items.IndexOf(a.Item), (d, a) => d.IndexOf(a.Item), (d, a) => d.Value.IndexOf(a.Item)),
        new((m, a) => m.Items.Contains(a.Item), (d, a) => d.Contains(a.Item), (d, a) => d.Value.Contains(a.Item)),
    ];

    private static readonly Operation[] OnlyBounded =
    [
        Bounded((m, a) => m.InsertSpillingBack(a.Index, a.Item), (d, a) => If(d.InsertSpillingBack(a.Index, a.Item, out int x), x)),
        Bounded((m, a) => m.InsertSpillingFront(a.Index, a.Item), (d, a) => If(d.InsertSpillingFront(a.Index, a.Item, out int x), x)),
        Bounded((m, a) => m.Drain(Math.Min(m.Limit = a.Other, m.Count)..), (d, a) => d.SetLimit(a.Other)),
        Bounded((m, a) => a.Items.Select(x => m.InsertSpillingFront(m.Count, x)).OfType<int>().ToArray(), (d, a) => d.Append(Deque.CreateArray<int>(a.Items))),
        Void((m, a) => m.Drain(Math.Min(a.Index, m.Count)..), (d, a) => ((BoundedDeque<int>)d).Truncate(a.Index), null),
        Void((_, _) => { }, (d, _) => ((BoundedDeque<int>)d).TrimExcess(), null),
        Void((m, a) => ArgumentOutOfRangeException.ThrowIfGreaterThan(a.Other, m.Limit), (d, a) => ((BoundedDeque<int>)d).EnsureCapacity(a.Other), null),
    ];

    [Fact]
    public void The_array_deque_behaves_like_a_list() => Gen.Select(Gen.Int[0, 9], Steps(Shared)).SampleSeeded(run =>
        RunOnHeap(new ArrayDeque<int>(run.Item1), new DequeModel(run.Item1), run.Item2), 200);

    [Fact]
    public void The_bounded_deque_behaves_like_a_list() => Gen.Select(Gen.Int[0, 9], Gen.Int[0, 9], Steps([.. Shared, .. OnlyBounded])).SampleSeeded(run =>
        RunOnHeap(new BoundedDeque<int>(run.Item1, run.Item2), new DequeModel(run.Item1), run.Item3), 200);

    [Fact]
    public void The_inline_deque_behaves_like_a_list() => Steps(Shared).SampleSeeded(steps =>
    {
        StrongBox<Inline> deque = new();
        DequeModel model = new(7);
        foreach ((Operation operation, Arguments arguments) in steps)
        {
            Assert.Equal(Outcome(() => operation.OnModel(model, arguments)), Outcome(() => operation.OnInline(deque, arguments)));
            Assert.Equal(model.Items, deque.Value);
            Assert.Equal((model.Count, model.Count == 0, model.Count == 7), (deque.Value.Count, deque.Value.IsEmpty, deque.Value.IsFull));
        }
    }, 200);

    [Fact]
    public void Order_equality_and_hash_depend_on_the_items_alone() =>
        Gen.Select(Gen.Int[0, 1].Array[0, 4], Gen.Int[0, 1].Array[0, 4], Gen.Int[0, 6]).SampleSeeded(run =>
        {
            (int[] leftItems, int[] rightItems, int offset) = run;
            int order = Math.Sign(leftItems.SequenceCompareTo(rightItems));
            bool[] expected = [order == 0, order != 0, order < 0, order <= 0, order > 0, order >= 0, order == 0];

            (Deque<int> left, Inline inlineLeft) = Wrapped(leftItems, offset);
            BoundedDeque<int> right = [.. rightItems];
            Inline inlineRight = [.. rightItems];
            Assert.Equal(expected, (bool[])[left == right, left != right, left < right, left <= right, left > right, left >= right, left.Equals((object)right)]);
            Assert.Equal(expected, (bool[])[
                inlineLeft == inlineRight, inlineLeft != inlineRight, inlineLeft < inlineRight, inlineLeft <= inlineRight,
                inlineLeft > inlineRight, inlineLeft >= inlineRight, inlineLeft.Equals((object)inlineRight)]);
            Assert.True(order != 0 || (left.GetHashCode() == right.GetHashCode() && inlineLeft.GetHashCode() == inlineRight.GetHashCode()));
        });

    [Fact]
    public void Searches_cross_the_wrap() => Gen.Select(Gen.Int[0, 12].Array[0, 7], Gen.Int[0, 6], Gen.Int[-1, 13]).SampleSeeded(run =>
    {
        int[] sorted = [.. run.Item1.Distinct().Order()];
        int sought = run.Item3;
        (Deque<int> heap, Inline inline) = Wrapped(sorted, run.Item2);

        int[] found = [heap.BinarySearch(sought), heap.BinarySearchBy(x => x - sought), inline.BinarySearch(sought), inline.BinarySearchBy(x => x - sought)];
        Assert.All(found, index => Assert.Equal(Array.BinarySearch(sorted, sought), index));
        Assert.Equal(sorted.Count(x => x < sought), heap.PartitionPoint(x => x < sought));
        Assert.Equal(sorted.Count(x => x < sought), inline.PartitionPoint(x => x < sought));
    });

    private static (Deque<int> Heap, Inline Inline) Wrapped(int[] items, int offset)
    {
        ArrayDeque<int> heap = new(7);
        Inline inline = default;
        for (int step = 0; step < offset; step++)
        {
            Assert.True(heap.TryPushBack(0) && heap.TryPopFront(out _) && inline.TryPushBack(0) && inline.TryPopFront(out _));
        }

        heap.PushBackRange(items);
        inline.PushBackRange(items);
        return (heap, inline);
    }

    private static void RunOnHeap(Deque<int> deque, DequeModel model, (Operation, Arguments)[] steps)
    {
        foreach ((Operation operation, Arguments arguments) in steps)
        {
            Assert.Equal(Outcome(() => operation.OnModel(model, arguments)), Outcome(() => operation.OnHeap(deque, arguments)));
            Assert.Equal(model.Items, deque);
            Assert.Equal((model.Count, model.Count == 0, model.Count == model.Limit), (deque.Count, deque.IsEmpty, deque.IsFull));
            Assert.InRange(deque.Capacity, deque is ArrayDeque<int> ? model.Limit : model.Count, model.Limit);
        }
    }

    private static Gen<(Operation, Arguments)[]> Steps(Operation[] operations) =>
        Gen.Select(Gen.OneOf(operations), AnyArguments).Array[0, 150];

    private static object Outcome(Func<object> operation)
    {
        try
        {
            return operation();
        }
        catch (ArgumentOutOfRangeException)
        {
            return "out of range";
        }
    }

    private static int? If(bool exists, int item) => exists ? item : null;

    private static int[] Copied(int room, Func<int[], int> copy)
    {
        int[] destination = new int[room];
        return destination[..copy(destination)];
    }

    private static void OverwriteFront(DequeModel model, Arguments arguments) => Array.ForEach(arguments.Items, x => model.InsertSpillingBack(0, x));

    private static void OverwriteBack(DequeModel model, Arguments arguments) => Array.ForEach(arguments.Items, x => model.InsertSpillingFront(model.Count, x));

    private static Operation Bounded(Func<DequeModel, Arguments, object> onModel, Func<BoundedDeque<int>, Arguments, object> onDeque) =>
        new(onModel, (deque, arguments) => onDeque((BoundedDeque<int>)deque, arguments), null);

    private static Operation Void(Action<DequeModel, Arguments> onModel, Action<Deque<int>, Arguments> onHeap, Action<StrongBox<Inline>, Arguments> onInline) =>
        new(ReturningNull(onModel), ReturningNull(onHeap), ReturningNull(onInline));

    private static Func<T, Arguments, object> ReturningNull<T>(Action<T, Arguments> action) => (target, arguments) =>
    {
        action(target, arguments);
        return null;
    };

    private sealed record Arguments(int Index, int Other, int Item, int[] Items)
    {
        public IEnumerable<int> Sequence => Items;

        public Range Range => Index < 0 ? ^Other.. : (Index / 2)..Other;
    }

    private sealed record Operation(
        Func<DequeModel, Arguments, object> OnModel, Func<Deque<int>, Arguments, object> OnHeap, Func<StrongBox<Inline>, Arguments, object> OnInline);
}
