using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using CosmosKernel.Collections;

namespace CosmosKernel.Benchmarks.Collections;

/// <summary>The deques beside <see cref="Queue{T}"/>. Each holds 256 integers, wrapped around its storage; times are for one item.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class DequeBenchmarks
{
    private const int Capacity = 256;
    private const string Cycle = "pop, push";
    private const string Overwrite = "overwrite";
    private const string Enumerate = "enumerate";

    private readonly Queue<int> _queue = new(Capacity);
    private readonly ArrayDeque<int> _array = new(Capacity);
    private readonly BoundedDeque<int> _bounded = new(Capacity);
    private InlineDeque<int, Storage> _inline;

    [GlobalSetup]
    public void Fill()
    {
        int[] items = [.. Enumerable.Range(0, Capacity + (Capacity / 2))];
        _array.PushBackRangeOverwriting(items);
        _bounded.PushBackRangeOverwriting(items);
        _inline.PushBackRangeOverwriting(items);
        foreach (int item in items)
        {
            OverwriteQueueWith(item);
        }
    }

    [Benchmark(Baseline = true), BenchmarkCategory(Cycle)]
    public void CycleQueue() => _queue.Enqueue(_queue.Dequeue());

    [Benchmark, BenchmarkCategory(Cycle)]
    public bool CycleArray() => _array.TryPopFront(out int item) && _array.TryPushBack(item);

    [Benchmark, BenchmarkCategory(Cycle)]
    public bool CycleBounded() => _bounded.TryPopFront(out int item) && _bounded.TryPushBack(item);

    [Benchmark, BenchmarkCategory(Cycle)]
    public bool CycleInline() => _inline.TryPopFront(out int item) && _inline.TryPushBack(item);

    [Benchmark(Baseline = true), BenchmarkCategory(Overwrite)]
    public void OverwriteQueue() => OverwriteQueueWith(1);

    [Benchmark, BenchmarkCategory(Overwrite)]
    public void OverwriteArray() => _array.PushBackOverwriting(1);

    [Benchmark, BenchmarkCategory(Overwrite)]
    public void OverwriteInline() => _inline.PushBackOverwriting(1);

    [Benchmark(Baseline = true, OperationsPerInvoke = Capacity), BenchmarkCategory(Enumerate)]
    public int SumQueue()
    {
        int sum = 0;
        foreach (int item in _queue)
        {
            sum += item;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Capacity), BenchmarkCategory(Enumerate)]
    public int SumArray()
    {
        int sum = 0;
        foreach (int item in _array)
        {
            sum += item;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Capacity), BenchmarkCategory(Enumerate)]
    public int SumInline()
    {
        int sum = 0;
        foreach (int item in _inline)
        {
            sum += item;
        }

        return sum;
    }

    private void OverwriteQueueWith(int item)
    {
        if (_queue.Count == Capacity)
        {
            _queue.Dequeue();
        }

        _queue.Enqueue(item);
    }

    [InlineArray(Capacity)]
    private struct Storage
    {
        private int _element;
    }
}
