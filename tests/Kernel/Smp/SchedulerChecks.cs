using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static class SchedulerChecks
{
    [Check(Cpus = 1)]
    public static void TasksUseOneCpu() => TasksUseEveryCpu(1);

    [Check(Cpus = 2)]
    public static void TasksUseTwoCpus() => TasksUseEveryCpu(2);

    [Check(Cpus = 4)]
    public static void TasksUseFourCpus() => TasksUseEveryCpu(4);

    [Check(Cpus = 8)]
    public static void TasksUseEightCpus() => TasksUseEveryCpu(8);

    [Check(Cpus = 4)]
    public static void AThreadGoesWhereItsAffinitySaysAndStaysThere() => Crew.On(0, () =>
    {
        using var crew = new Crew();
        crew.Spin(Crew.Only(2));
        foreach (int cpu in (int[])[3, 1, 2, 0])
        {
            CurrentThread.Affinity = Crew.Only(cpu);
            Expect.Equal((cpu, Crew.Only(cpu)), (CurrentThread.Cpu, CurrentThread.Affinity));
            Thread.Sleep(1);
            Thread.Yield();
            Expect.Equal(cpu, CurrentThread.Cpu);
        }

        Expect.Throws<ArgumentException>(() => CurrentThread.Affinity = Crew.Only(4));
    });

    [Check(Cpus = 4)]
    public static void BusyThreadsSpreadEvenly()
    {
        const int PerCpu = 2;
        using var crew = new Crew();
        int[] ids = [.. Enumerable.Range(0, 4 * PerCpu).Select(_ => crew.Spin(Crew.Only(0)))];
        Array.ForEach(ids, id => NucleusGate.Call(NucleusCall.SetThreadAffinity, id, unchecked((long)Crew.AnyCpu)));
        IEnumerable<ThreadStatistics> Spinners() => Statistics.Threads.Where(thread => ids.Contains(thread.Id));
        Crew.Await(() => Spinners().CountBy(thread => thread.Cpu).All(cpu => cpu.Value == PerCpu), "two threads on each CPU");
    }

    [Check(Cpus = 1)]
    public static void EqualsThatNeverYieldTakeTurns()
    {
        long[] times = ShareOneCpu(ThreadPriority.Normal, ThreadPriority.Normal, ThreadPriority.Normal);
        Expect.True(times.Min() > times.Max() / 4, $"like shares, not {string.Join(", ", times)}");
    }

    [Check(Cpus = 1)]
    public static void AnUrgentThreadGetsMostOfItsCpuButNotAll()
    {
        long[] times = ShareOneCpu(ThreadPriority.Lowest, ThreadPriority.Highest);
        Expect.True(times[0] > 0 && times[1] > 2 * times[0], $"a small and a large share, not {string.Join(", ", times)}");
    }

    [Check(Cpus = 1)]
    public static void AWokenUrgentThreadRunsBeforeItsWakerGoesOn()
    {
        const int Rounds = 100;
        int served = 0, inTime = 0;
        using var request = new AutoResetEvent(false);
        using var crew = new Crew();
        int id = crew.Start(Crew.AnyCpu, () => { while (served < Rounds && request.WaitOne()) { served++; } }, ThreadPriority.Highest);
        for (int round = 1; round <= Rounds; round++)
        {
            Crew.Await(() => Observed.Thread(id).Activity == ThreadActivity.Waiting, "the urgent thread to wait");
            request.Set();
            inTime += Volatile.Read(ref served) == round ? 1 : 0;
        }

        // The rare turn that goes to the longest waiter may fall into a round.
        Expect.True(inTime > Rounds * 3 / 4, $"nearly all of {Rounds} rounds in time, not {inTime}");
    }

    [Check]
    public static void ThreadPriorityReachesTheNucleus()
    {
        using var crew = new Crew();
        Thread other = null;
        void Work()
        {
            Volatile.Write(ref other, Thread.CurrentThread);
            crew.SpinUntilOver();
        }

        int id = crew.Start(Crew.AnyCpu, Work, ThreadPriority.BelowNormal);
        Crew.Await(() => other is not null, "the thread to start");
        Expect.Equal((ThreadPriority.BelowNormal, SchedulingPriority.Low), (other.Priority, Observed.Thread(id).Priority));

        other.Priority = ThreadPriority.Highest;
        Expect.Equal((ThreadPriority.Highest, SchedulingPriority.High), (other.Priority, Observed.Thread(id).Priority));
        other.Priority = ThreadPriority.Normal;
        Expect.Equal((SchedulingPriority.Normal, SchedulingPriority.Normal), (Observed.Thread(id).Priority, CurrentThread.Priority));
    }

    [Check]
    public static void AThreadThatTheRuntimeStartedHasAPriorityToo()
    {
        Finalizable.Abandon();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Expect.Equal(SchedulingPriority.Low, Finalizable.Seen);
    }

    [Check]
    public static void AThreadsNameReachesTheNucleus() => Crew.On(0, () =>
    {
        Thread.CurrentThread.Name = "a name that is cut before this ü";
        ThreadStatistics self = Observed.Thread(CurrentThread.Id);
        Expect.Equal("a name that is cut before this ", Encoding.UTF8.GetString(self.Name.Text));
    });

    [Check(Cpus = 4)]
    public static void SleepsNeverEndEarly()
    {
        using var crew = new Crew();
        foreach (int seed in Enumerable.Range(0, 8))
        {
            crew.Start(Crew.AnyCpu, () =>
            {
                var random = new Random(seed);
                using var never = new ManualResetEvent(false);
                for (int round = 0; round < 30; round++)
                {
                    TimeSpan wanted = TimeSpan.FromMilliseconds(random.Next(1, 8));
                    long start = Stopwatch.GetTimestamp();
                    if (round % 2 == 0)
                    {
                        Thread.Sleep(wanted);
                    }
                    else
                    {
                        never.WaitOne(wanted);
                    }

                    TimeSpan slept = Stopwatch.GetElapsedTime(start);
                    Expect.True(slept >= wanted, $"a sleep of {wanted}, not {slept}");
                }
            });
        }
    }

    [Check(Cpus = 4)]
    public static void TheClockNeverRunsBackwardsBetweenCpus()
    {
        long latest = 0;
        using var crew = new Crew();
        foreach (int cpu in Enumerable.Range(0, 4))
        {
            crew.Start(Crew.Only(cpu), () =>
            {
                for (int round = 0; round < 20_000; round++)
                {
                    long seen = Volatile.Read(ref latest), now = Stopwatch.GetTimestamp();
                    Expect.True(now >= seen);
                    Volatile.Write(ref latest, now);
                }
            });
        }
    }

    [Check(Cpus = 4)]
    public static void AnIdleMachineTakesNoTicks()
    {
        // The heartbeat after this thread's work, the sleep's own bell, and an alarm that an earlier wait left behind.
        // Pool threads that retire may spoil a try.
        const int MostInterrupts = 3;
        Crew.Await(() => InterruptsDuring(TimeSpan.FromMilliseconds(500)) <= MostInterrupts, "half a second without interrupts");
    }

    [Check(Cpus = 4)]
    public static void ACpuWithOneBusyThreadTakesOnlyTheHeartbeat()
    {
        const int MostInterrupts = 10 + 3;
        using var crew = new Crew();
        crew.Spin(Crew.Only(3));
        Crew.Await(() => InterruptsDuring(TimeSpan.FromMilliseconds(500)) <= MostInterrupts, "half a second with one tick in 50 ms");
    }

    [Check(Cpus = 4)]
    public static void TheCollectorMovesWhatSpinningThreadsHold()
    {
        using var crew = new Crew();
        foreach (int number in Enumerable.Range(1, 6))
        {
            crew.Start(Crew.AnyCpu, () =>
            {
                long[] counter = [0];
                long count = 0;
                for (; !crew.IsOver; count += number)
                {
                    counter[0] += number;
                }

                Expect.Equal(count, counter[0]);
            });
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
    }

    private static long InterruptsDuring(TimeSpan time)
    {
        long before = Statistics.Cpus.Sum(cpu => cpu.Interrupts);
        Thread.Sleep(time);
        return Statistics.Cpus.Sum(cpu => cpu.Interrupts) - before;
    }

    private static void TasksUseEveryCpu(int cpus)
    {
        Expect.Equal(cpus, Environment.ProcessorCount);
        ulong all = Crew.Only(cpus) - 1, seen = 0;
        var clock = Stopwatch.StartNew();
        Task.WaitAll(Enumerable.Range(0, cpus).Select(_ => Task.Run(() =>
        {
            while ((Interlocked.Or(ref seen, Crew.Only(CurrentThread.Cpu)) != all) && clock.Elapsed < TimeSpan.FromSeconds(20))
            {
            }
        })));
        Expect.Equal(all, seen);
    }

    /// <summary>The CPU times that spinning threads get while they have had half a second between them.</summary>
    private static long[] ShareOneCpu(params ThreadPriority[] priorities)
    {
        using var crew = new Crew();
        int[] ids = [.. priorities.Select(priority => crew.Spin(Crew.AnyCpu, priority))];
        long[] before = [.. ids.Select(id => Observed.Thread(id).CpuTime)];
        Thread.Sleep(TimeSpan.FromMilliseconds(500));
        return [.. ids.Select((id, index) => Observed.Thread(id).CpuTime - before[index])];
    }

    private sealed class Finalizable
    {
        ~Finalizable()
        {
            ThreadPriority usual = Thread.CurrentThread.Priority;
            Thread.CurrentThread.Priority = ThreadPriority.Lowest;
            Seen = CurrentThread.Priority;
            Thread.CurrentThread.Priority = usual;
        }

        public static SchedulingPriority? Seen { get; private set; }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Abandon() => Opaque.Value(new Finalizable());
    }
}
