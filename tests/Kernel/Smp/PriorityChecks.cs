using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>Whoever holds up a driver runs at its priority, and no longer than that.</summary>
internal static class PriorityChecks
{
    [Check]
    public static void TheHolderOfALockGetsItsWaitersPriority()
    {
        var gate = new Lock();
        ExpectLoan(gate.Enter, gate.Exit);
    }

    [Check]
    public static void TheHolderOfAMonitorGetsItsWaitersPriority()
    {
        object gate = new();
        ExpectLoan(() => Monitor.Enter(gate), () => Monitor.Exit(gate));
    }

    [Check]
    public static void ALoanPassesThroughAHolderThatWaitsItself()
    {
        Lock inner = new(), outer = new();
        using var crew = new Crew();
        lock (inner)
        {
            int middle = crew.Start(Crew.AnyCpu, () =>
            {
                lock (outer)
                {
                    PassThrough(inner);
                }
            });
            Crew.Await(() => Observed.Thread(middle).Activity == ThreadActivity.Waiting && !IsFree(outer), "the middle thread to wait");
            Expect.Equal(SchedulingPriority.Normal, CurrentThread.Priority);
            StartDriver(crew, () => PassThrough(outer));
            AwaitOwnPriority(SchedulingPriority.Driver);
        }

        AwaitOwnPriority(SchedulingPriority.Normal);
    }

    [Check]
    public static void ALoanEndsWithATimeOut()
    {
        var gate = new Lock();
        lock (gate)
        {
            using (var crew = new Crew())
            {
                StartDriver(crew, () => Expect.Equal(false, gate.TryEnter(TimeSpan.FromMilliseconds(30))));
            }

            AwaitOwnPriority(SchedulingPriority.Normal);
        }
    }

    /// <summary>A collector that took turns with the spinners would have a seventeenth of its pause.</summary>
    [Check(Cpus = 1)]
    public static void ACollectionDoesNotQueueBehindBusyThreads()
    {
        const int Spinners = 16;
        object[] work = [.. Enumerable.Range(0, 300_000).Select(_ => new object())];
        using var crew = new Crew();
        using var go = new ManualResetEventSlim(false, spinCount: 0);
        for (int count = 0; count < Spinners; count++)
        {
            crew.Start(Crew.AnyCpu, () =>
            {
                go.Wait();
                SpinOutsideManagedCode(crew);
            });
        }

        go.Set();
        Thread.Sleep(50);
        (TimeSpan pausedBefore, long ownBefore) = (GC.GetTotalPauseDuration(), Observed.Thread(CurrentThread.Id).CpuTime);
        GC.Collect();
        double paused = (GC.GetTotalPauseDuration() - pausedBefore).TotalNanoseconds;
        long own = Observed.Thread(CurrentThread.Id).CpuTime - ownBefore;
        Expect.True(own > paused / 4, $"the collector to have much of the pause of {paused} ns, not {own}");
        GC.KeepAlive(work);
    }

    [Check(Cpus = 1)]
    public static void AThreadIsRaisedOnlyWhileItIsInAnUrgentSection()
    {
        using var crew = new Crew();
        crew.Spin(Crew.AnyCpu);
        CurrentThread.BeginUrgent();
        AwaitOwnPriority(SchedulingPriority.Driver);
        CurrentThread.EndUrgent();
        Expect.Equal(SchedulingPriority.Normal, CurrentThread.Priority);
    }

    // The collector does not stop such a thread, as it does not stop a program's.
    private static unsafe void SpinOutsideManagedCode(Crew crew)
    {
        const int Length = 1 << 20;
        byte* bytes = (byte*)NativeMemory.Alloc(Length);
        while (!crew.IsOver)
        {
            NucleusGate.Call(NucleusCall.ReadRandom, (long)bytes, Length);
        }

        NativeMemory.Free(bytes);
    }

    private static void ExpectLoan(Action enter, Action exit)
    {
        using var crew = new Crew();
        enter();
        StartDriver(crew, () =>
        {
            enter();
            exit();
        });
        try
        {
            AwaitOwnPriority(SchedulingPriority.Driver);
        }
        finally
        {
            exit();
        }

        AwaitOwnPriority(SchedulingPriority.Normal);
    }

    private static void StartDriver(Crew crew, Action work) => crew.Start(Crew.AnyCpu, () =>
    {
        CurrentThread.Priority = SchedulingPriority.Driver;
        work();
    });

    private static void AwaitOwnPriority(SchedulingPriority priority) =>
        Crew.Await(() => CurrentThread.Priority == priority, $"the priority {priority}");

    private static void PassThrough(Lock gate)
    {
        gate.Enter();
        gate.Exit();
    }

    private static bool IsFree(Lock gate)
    {
        bool isFree = gate.TryEnter();
        if (isFree)
        {
            gate.Exit();
        }

        return isFree;
    }
}
