using System.Runtime.Intrinsics.X86;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Machine;
using CosmosKernel.Nucleus.Synchronization;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>The modes of the local APIC that the running system does not show. They raise a vector that has no use.</summary>
internal static unsafe class ApicChecks
{
    private const byte Unused = 0xF8;
    private const long Period = 2 * Limits.NanosecondsPerMillisecond;
    private const long Patience = 20 * Limits.NanosecondsPerSecond;

    [Check]
    public static void ThePeriodicTimerRepeatsAndIsNotFast()
    {
        TimerRun run = InNucleus.Run(&RunTimer, new TimerRun { Mode = ApicTimerMode.Periodic, Awaited = 5 });
        Expect.True(run.Interrupts >= run.Awaited && run.Interrupts <= (run.Elapsed / Period) + 1, $"a tick in each period, not {run.Interrupts} in {run.Elapsed} ns");
    }

    [Check]
    public static void TheOneShotTimerRingsOnce() =>
        Expect.Equal(1, InNucleus.Run(&RunTimer, new TimerRun { Mode = ApicTimerMode.OneShot, Awaited = 1 }).Interrupts);

    [Check]
    public static void AMaskedTimerIsSilentUntilItIsUnmasked()
    {
        TimerRun run = InNucleus.Run(&RunTimer, new TimerRun { Mode = ApicTimerMode.Periodic, StartsMasked = true, Awaited = 2 });
        Expect.True(run.WhileMasked == 0 && run.Interrupts >= run.Awaited, $"none and then some, not {run.WhileMasked} and {run.Interrupts}");
    }

    [Check]
    public static void AnIpiReachesItsAudienceOfTwo() => AnIpiReachesItsAudience();

    [Check(Cpus = 4)]
    public static void AnIpiReachesItsAudience() => Crew.On(1, () =>
    {
        ulong all = Crew.Only(Cpus.Count) - 1, self = Crew.Only(1);
        Expect.Equal(self, Reached(IpiAudience.Self, self));
        Expect.Equal(all, Reached(IpiAudience.All, all));
        Expect.Equal(all - self, Reached(IpiAudience.Others, all - self));
        for (int cpu = 0; cpu < Cpus.Count; cpu++)
        {
            Expect.Equal(Crew.Only(cpu), Reached(IpiAudience.One, Crew.Only(cpu), Cpus.At(cpu)->ApicId));
        }

        Expect.Contains("stray interrupt, vector 0xf8 on CPU 1", KernelLog.Read());
    });

    private static long Count(int cpu) => Volatile.Read(ref Cpus.At(cpu)->InterruptCounts[Unused]);

    private static ulong Reached(IpiAudience audience, ulong awaited, uint apicId = 0)
    {
        long[] before = [.. Enumerable.Range(0, Cpus.Count).Select(Count)];
        ulong Changed() => before.Index().Aggregate(0UL, (set, cpu) => Count(cpu.Index) == cpu.Item ? set : set | Crew.Only(cpu.Index));

        Expect.True(InNucleus.Run(&Send, new Ipi { Audience = audience, ApicId = apicId }).IsSent);
        Crew.Await(() => (Changed() & awaited) == awaited, $"the IPI to {audience}");
        Thread.Sleep(5);
        return Changed();
    }

    private static void Send(Ipi* ipi)
    {
        using var interrupts = InterruptsOff.Begin();
        ipi->IsSent = Apic.Local.Send(ipi->Audience, Unused, ipi->ApicId);
    }

    // The Guard keeps the bellringer off this CPU's timer meanwhile, and the deferred epilogue gives it back.
    private static void RunTimer(TimerRun* run)
    {
        using var key = Guard.Enter();
        int cpu = Instructions.CurrentCpu()->Index;
        Apic.Local.StartTimerTicks(0, Vectors.Timer, ApicTimerMode.OneShot, masked: true);
        long before = Count(cpu), start = Clock.Now();
        Apic.Local.StartTimer(Period, Unused, run->Mode, run->StartsMasked);
        if (run->StartsMasked)
        {
            WaitSomePeriods();
            run->WhileMasked = Count(cpu) - before;
            Apic.Local.MaskTimer(false);
        }

        while (Count(cpu) - before < run->Awaited && Clock.Now() - start < Patience)
        {
            X86Base.Pause();
        }

        WaitSomePeriods();
        Apic.Local.StartTimerTicks(0, Unused, ApicTimerMode.OneShot, masked: true);
        (run->Interrupts, run->Elapsed) = (Count(cpu) - before, Clock.Now() - start);
        Guard.Defer(Vectors.Timer);
    }

    private static void WaitSomePeriods()
    {
        for (long end = Clock.Now() + (10 * Period); Clock.Now() < end;)
        {
            X86Base.Pause();
        }
    }

    private struct TimerRun
    {
        public ApicTimerMode Mode;
        public bool StartsMasked;
        public long Awaited, WhileMasked, Interrupts, Elapsed;
    }

    private struct Ipi
    {
        public IpiAudience Audience;
        public uint ApicId;
        public bool IsSent;
    }
}
