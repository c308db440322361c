using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static class LineChecks
{
    [Check(Cpus = 4, Qemu = EduDevice.TwoOnOneLine)]
    public static void ASharedLineStaysMaskedUntilEachDriverHasAnswered()
    {
        using ManualResetEventSlim entered = new(), mayAnswer = new();
        using var quick = new EduDevice(0);
        using var slow = new EduDevice(1, () =>
        {
            entered.Set();
            mayAnswer.Wait();
            return true;
        });
        Expect.Equal((quick.Source, TriggerMode.Level), (slow.Source, slow.Source.Trigger));

        slow.Raise();
        Crew.Await(() => entered.IsSet, "the slow driver to be called");
        long interrupts = Observed.Total(Observed.Line(slow.Line));
        Thread.Sleep(20);
        quick.Raise();
        Thread.Sleep(20);
        Expect.Equal((true, interrupts), (Observed.Line(slow.Line).IsMasked, Observed.Total(Observed.Line(slow.Line))));

        mayAnswer.Set();
        Crew.Await(() => (quick.Served, slow.Served, Observed.Line(slow.Line).IsMasked) == (1, 1, false), "both devices served, and the line open");
    }

    [Check(Cpus = 4, Qemu = EduDevice.TwoOnOneLine)]
    public static void ADriverThatLeavesFreesASharedLineAndOnlyItself()
    {
        using var mayAnswer = new ManualResetEventSlim();
        using var staying = new EduDevice(0);
        var leaving = InterruptHandler.Attach(staying.Source, "leaving", mayAnswer.Wait);
        staying.RaiseAndAwait();
        leaving.Dispose();
        staying.RaiseAndAwait();
        mayAnswer.Set();
        Crew.Await(() => !Statistics.Threads.Any(thread => thread.Name.Text.SequenceEqual("leaving"u8)), "the driver's thread to end");

        using var successor = new EduDevice(1);
        leaving.Dispose();
        successor.RaiseAndAwait();
    }

    [Check(Cpus = 4, Qemu = EduDevice.TwoOnOneLine)]
    public static void ALineCannotBeSharedWithOtherSettings()
    {
        using var device = new EduDevice(0);
        InterruptSource edge = InterruptSource.Global(device.Line, TriggerMode.Edge, Polarity.ActiveHigh);
        Expect.Contains("other settings", Expect.Throws<InvalidOperationException>(() => InterruptHandler.Attach(edge, "edge", () => { })).Message);
        Expect.Contains("does not exist", Expect.Throws<InvalidOperationException>(() => InterruptHandler.Attach(edge with { Number = 99 }, "none", () => { })).Message);
    }

    [Check(Cpus = 4, Qemu = EduDevice.TwoOnOneLine)]
    public static void ALineInterruptsTheCpuThatItIsRoutedTo()
    {
        using var device = new EduDevice(0);
        foreach (int cpu in (int[])[2, 3, 1, 0])
        {
            InterruptHandler.Route(device.Line, cpu);
            InterruptStatistics before = Observed.Line(device.Line);
            device.RaiseAndAwait();
            InterruptStatistics after = Observed.Line(device.Line);
            Expect.Equal((cpu, 1, 1), (after.Cpu, after.Counts[cpu] - before.Counts[cpu], Observed.Total(after) - Observed.Total(before)));
        }
    }

    [Check(Cpus = 4, Qemu = EduDevice.TwoOnOneLine)]
    public static void NoInterruptIsLostInAStormOnAMovingLine()
    {
        const int RaisesPerThread = 300, ThreadsPerDevice = 2;
        using EduDevice first = new(0), second = new(1);
        using var crew = new Crew();
        crew.Start(Crew.AnyCpu, () =>
        {
            for (int move = 0; !crew.IsOver; move++, Thread.Sleep(1))
            {
                InterruptHandler.Route(first.Line, move % Environment.ProcessorCount);
            }
        });
        foreach (int bit in Enumerable.Range(0, 2 * ThreadsPerDevice))
        {
            EduDevice device = bit < ThreadsPerDevice ? first : second;
            crew.Start(Crew.AnyCpu, () =>
            {
                for (int round = 0; round < RaisesPerThread; round++)
                {
                    device.Raise(bit);
                    Crew.Await(() => (device.Raised & (1u << bit)) == 0, "the interrupt to be served");
                }
            });
        }

        Crew.Await(() => first.Served + second.Served == 2 * ThreadsPerDevice * RaisesPerThread, "every interrupt to be served");
    }

    [Check(Cpus = 1, Qemu = EduDevice.TwoOnOneLine)]
    public static void ALineThatNeverFallsLeavesTimeForThreads()
    {
        const int Sleeps = 5;
        int slept = 0;
        var storm = new Stopwatch();
        using var device = new EduDevice(0, () => Volatile.Read(ref slept) == Sleeps || storm.Elapsed > TimeSpan.FromSeconds(10));
        storm.Start();
        device.Raise();
        for (; device.Served == 0 && slept < Sleeps; slept++)
        {
            Thread.Sleep(1);
        }

        Expect.Equal(Sleeps, slept);
        Crew.Await(() => device.Served == 1, "the storm to end");
    }
}
