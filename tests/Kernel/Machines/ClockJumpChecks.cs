using System.Diagnostics;
using CosmosKernel.Core;
using CosmosKernel.Nucleus.Machine;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Kernel.Machines;

/// <summary>QEMU cannot set a time-stamp counter, but moving a CPU's offset looks the same to all that reads the clock.</summary>
internal static unsafe class ClockJumpChecks
{
    private static readonly TimeSpan Night = TimeSpan.FromHours(8), Nap = TimeSpan.FromMilliseconds(20);

    // A machine of its own, since its date is wrong for a moment.
    [Check(Cpus = 3, MemoryMB = 96)]
    public static void SleepersTimersAndTheDateOutliveJumpsOfTheCounters()
    {
        Task timer = Task.Delay(Night / 2);
        long start = Stopwatch.GetTimestamp();
        DateTime date = DateTime.UtcNow;

        Jump(cpu: 1, -Night);
        Jump(cpu: 2, -Night * 1000);
        SleepOnManyThreads();

        Jump(cpu: 0, Night);
        CurrentThread.RunOn(0, Stopwatch.GetTimestamp);
        SleepOnManyThreads();
        Expect.Equal(false, timer.IsCompleted);
        Expect.True(Stopwatch.GetElapsedTime(start) < Night / 2);
        Smp.Crew.Await(() => (DateTime.UtcNow - date).Duration() < Night / 2, "the date of the CMOS clock");
    }

    [Check(Cpus = 3, MemoryMB = 96)]
    public static void TheDateCanBeSetAndSleepersDoNotNotice()
    {
        var later = new DateTimeOffset(2048, 2, 29, 13, 14, 15, TimeSpan.FromHours(2));
        DateTimeOffset usual = DateTimeOffset.UtcNow;
        Task timer = Task.Delay(Night);
        SystemClock.Set(later);
        try
        {
            // Long enough for the CMOS clock to be read again, which would take the date back if it had not been set.
            Thread.Sleep(1200);
            Expect.True((DateTimeOffset.UtcNow - later).TotalSeconds is >= 1 and < 60, $"soon after {later}, not {DateTime.UtcNow}");
            Expect.Equal((0x48, 0x02, 0x29, 0x11), (ReadCmos(9), ReadCmos(8), ReadCmos(7), ReadCmos(4)));
            Expect.Equal(false, timer.IsCompleted);
            Expect.Throws<ArgumentOutOfRangeException>(() => SystemClock.Set(DateTimeOffset.MaxValue));
            Expect.Throws<ArgumentOutOfRangeException>(() => SystemClock.Set(DateTimeOffset.MinValue));

            Ports.Write8(CmosAccess.IndexPort, 9);
            Expect.Throws<InvalidOperationException>(() => SystemClock.Set(usual));
            Thread.Sleep(Nap);
            Expect.Equal((2048, 0x48), (DateTime.UtcNow.Year, (int)Ports.Read8(CmosAccess.DataPort)));
        }
        finally
        {
            SystemClock.Set(usual);
        }
    }

    private static int ReadCmos(byte register)
    {
        Ports.Write8(CmosAccess.IndexPort, register);
        return Ports.Read8(CmosAccess.DataPort);
    }

    private static void Jump(int cpu, TimeSpan distance) =>
        Interlocked.Add(ref Cpus.At(cpu)->ClockOffset, (long)distance.TotalNanoseconds);

    private static void SleepOnManyThreads() => Parallel.For(0, 2 * Environment.ProcessorCount, _ =>
    {
        long before = Stopwatch.GetTimestamp();
        Thread.Sleep(Nap);
        Expect.Equal(true, Stopwatch.GetElapsedTime(before) >= Nap);
    });
}
