using System.Diagnostics;
using CosmosKernel.Nucleus.Machine;

namespace CosmosKernel.Tests.Kernel.Machines;

/// <summary>QEMU cannot set a time-stamp counter, but moving a CPU's offset looks the same to all that reads the clock.</summary>
internal static unsafe class ClockJumpChecks
{
    private static readonly TimeSpan Night = TimeSpan.FromHours(8), Nap = TimeSpan.FromMilliseconds(20);

    // A machine of its own, since its date is wrong afterwards.
    [Check(Cpus = 3, MemoryMB = 96)]
    public static void SleepersAndTimersOutliveJumpsOfTheCounters()
    {
        Task overtaken = Task.Delay(Night / 2), stillAhead = Task.Delay(Night * 100);
        long start = Stopwatch.GetTimestamp();

        Jump(cpu: 1, -Night);
        Jump(cpu: 2, -Night * 1000);
        SleepOnManyThreads();
        Expect.Equal(false, overtaken.IsCompleted);

        Jump(cpu: 0, Night);
        while (Stopwatch.GetElapsedTime(start) < Night)
        {
            SleepOnManyThreads();
        }

        overtaken.Wait();
        SleepOnManyThreads();
        Expect.Equal(false, stillAhead.IsCompleted);
    }

    private static void Jump(int cpu, TimeSpan distance) => Interlocked.Add(ref Cpus.At(cpu)->ClockOffset, (long)distance.TotalNanoseconds);

    private static void SleepOnManyThreads() => Parallel.For(0, 2 * Environment.ProcessorCount, _ =>
    {
        long before = Stopwatch.GetTimestamp();
        Thread.Sleep(Nap);
        Expect.Equal(true, Stopwatch.GetElapsedTime(before) >= Nap);
    });
}
