using System.Diagnostics;
using System.Threading.Channels;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class ThreadChecks
{
    [Check]
    public static void ALockExcludesOtherThreads()
    {
        const int Threads = 4, Rounds = 500;
        var gate = new Lock();
        int count = 0;
        void Add()
        {
            for (int i = 0; i < Rounds; i++)
            {
                lock (gate)
                {
                    int seen = count;
                    Thread.Yield();
                    count = seen + 1;
                }
            }
        }

        List<Thread> threads = [.. Enumerable.Range(0, Threads).Select(_ => new Thread(Add))];
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Expect.Equal(Threads * Rounds, count);
    }

    [Check]
    public static void EachThreadHasItsOwnStatics()
    {
        using var local = new ThreadLocal<int> { Value = 1 };
        int seen = -1;
        var other = new Thread(() => (seen, local.Value) = (local.Value, 2));
        other.Start();
        other.Join();
        Expect.Equal((0, 1), (seen, local.Value));
    }

    [Check]
    public static async Task TasksPassValuesAndExceptions()
    {
        Channel<int> numbers = Channel.CreateBounded<int>(2);
        Task producer = Task.Run(async () =>
        {
            for (int i = 1; i <= 100; i++)
            {
                await numbers.Writer.WriteAsync(i);
            }

            numbers.Writer.Complete();
            throw new InvalidOperationException("from the pool");
        });
        Expect.Equal(5050, await numbers.Reader.ReadAllAsync().SumAsync());
        Expect.Equal("from the pool", Expect.Throws<InvalidOperationException>(producer.GetAwaiter().GetResult).Message);
    }

    [Check]
    public static void ParallelLoopsDoEveryStepOnce()
    {
        long sum = 0;
        Parallel.For(0, 100_000, i => Interlocked.Add(ref sum, i));
        Expect.Equal(4_999_950_000, sum);
    }

    [Check]
    public static void ATimerRepeatsAndIsNotEarly()
    {
        var ticks = new SemaphoreSlim(0);
        var clock = Stopwatch.StartNew();
        using var timer = new Timer(_ => ticks.Release(), null, dueTime: 30, period: 30);
        for (int i = 0; i < 3; i++)
        {
            ticks.Wait();
        }

        // Timers count whole milliseconds, so each may be short of one.
        Expect.True(clock.ElapsedMilliseconds >= 87);
    }

    [Check]
    public static void CancellationEndsAWait()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        using var never = new ManualResetEventSlim();
        Task delay = Task.Delay(Timeout.Infinite, source.Token);
        Expect.Throws<OperationCanceledException>(() => never.Wait(source.Token));
        Expect.Throws<TaskCanceledException>(delay.GetAwaiter().GetResult);
    }

    [Check(Cpus = 1)]
    public static void TheCollectorStopsASpinningThreadOnOneCpu() => TheCollectorStopsASpinningThread();

    [Check]
    public static void TheCollectorStopsASpinningThread()
    {
        bool spinning = false, stop = false;
        var spinner = new Thread(() =>
        {
            Volatile.Write(ref spinning, true);
            while (!Volatile.Read(ref stop))
            {
            }
        });
        spinner.Start();
        SpinWait.SpinUntil(() => Volatile.Read(ref spinning));
        int collections = GC.CollectionCount(GC.MaxGeneration);
        GC.Collect();
        Volatile.Write(ref stop, true);
        spinner.Join();
        Expect.True(GC.CollectionCount(GC.MaxGeneration) > collections);
    }
}
