using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Nucleus.Machine;
using CosmosKernel.Nucleus.Synchronization;
using CosmosKernel.Tests.Kernel.Smp;

namespace CosmosKernel.Tests.Kernel.Devices;

internal static class InterruptChecks
{
    private const uint ForPrologue = 1, ForEpilogue = 2, ForThread = 4;

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void EachLevelDecidesOnTheNextOnASharedLine()
    {
        using var first = new Relay(Bench.TakePci("first", slot: 0x8), InterruptKinds.Line);
        using var second = new Relay(Bench.TakePci("second", slot: 0xC), InterruptKinds.Line);
        Expect.Equal(Record("first").Line, Record("second").Line);

        first.RaiseAndAwait(ForPrologue, expected: (1, 0, 0));
        first.RaiseAndAwait(ForEpilogue, expected: (2, 1, 0));
        second.RaiseAndAwait(ForThread, expected: (1, 1, 1));
        first.RaiseAndAwait(ForThread, expected: (3, 2, 1));
        Crew.Await(() => !Record("first").IsMasked, "the line to be open");
        Expect.Equal((false, (1, 1, 1)), (first.State.Read().WasAtWrongLevel, second.Counts));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ALevelThatRoseBeforeTheAttachingIsSeen()
    {
        PciDevice device = Bench.TakePci("early", slot: 0xF);
        device.MapBar(0).Write32(Bench.EduRaise, ForThread);
        using var relay = new Relay(device, InterruptKinds.Line);
        Crew.Await(() => relay.Counts == (1, 1, 1), "the interrupt");
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AMessageFollowsItsRouteWhileTheCollectorRuns()
    {
        using var relay = new Relay(Bench.TakePci("message", slot: 0x9), InterruptKinds.Any);
        Expect.Equal(InterruptKinds.Msi, relay.Interrupt.Kind);
        using var crew = new Crew();
        crew.Start(Crew.AnyCpu, () =>
        {
            while (!crew.IsOver)
            {
                GC.Collect(0);
                Thread.Sleep(1);
            }
        });
        for (int round = 1; round <= 40; round++)
        {
            int cpu = round % Environment.ProcessorCount;
            relay.Interrupt.RouteTo(cpu);
            InterruptStatistics before = Record("message");
            relay.RaiseAndAwait(ForThread, expected: (round, round, round));
            InterruptStatistics after = Record("message");
            Expect.Equal((cpu, 1), (after.Cpu, after.Counts[cpu] - before.Counts[cpu]));
        }

        Expect.Equal(false, relay.State.Read().WasAtWrongLevel);
        Expect.Throws<ArgumentOutOfRangeException>(() => relay.Interrupt.RouteTo(4));
        Expect.Throws<InvalidOperationException>(() => relay.Interrupt.Attach(() => { }));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ATableGivesAVectorForEachEntry()
    {
        PciDevice device = Bench.TakePci("table", slot: 0xE);
        IReadOnlyList<Interrupt> all = device.GetInterrupts(most: 8);
        Expect.Equal((3, InterruptKinds.MsiX), (all.Count, all[0].Kind));
        Expect.Throws<InvalidOperationException>(() => device.GetInterrupt());
        all[2].Name = "third";
        all[0].Attach(() => { });
        all[2].Attach(() => { });
        all[2].RouteTo(3);

        // Each entry has the address, its upper half, the vector and the mask.
        MemoryRange table = device.MapBar(1);
        (uint, uint, uint) Entry(int index) => (table.Read32(16 * index), table.Read32((16 * index) + 8), table.Read32((16 * index) + 12));
        Expect.Equal((0xFEE0_0000u, Record("table").Vector, 0u), Entry(0));
        Expect.Equal((0u, 0u, 1u), Entry(1));
        Expect.Equal((0xFEE0_3000u, Record("third").Vector, 0u), Entry(2));
        Expect.True(Record("table").Vector != Record("third").Vector);
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AHandlerThatAlwaysThrowsIsDetached()
    {
        PciDevice device = Bench.TakePci("thrower", slot: 0xA);
        device.GetInterrupt(InterruptKinds.Line).Attach(() => throw new InvalidOperationException("a bug"));
        device.MapBar(0).Write32(Bench.EduRaise, 1);
        Crew.Await(() => KernelLog.Read().Contains("thrower 00:0a.0: its interrupt is turned off"), "the log to say so");
        Expect.True(!Statistics.Interrupts.Any(record => record.Name.Text.SequenceEqual("thrower"u8)));
    }

    private static InterruptStatistics Record(string name) =>
        Statistics.Interrupts.Single(record => System.Text.Encoding.UTF8.GetString(record.Name.Text) == name);

    /// <summary>The cause that is raised says how far the interrupt is to be passed on.</summary>
    private struct Routine(MemoryRange registers) : IInterruptRoutine<Routine>
    {
        public readonly MemoryRange Registers = registers;
        public uint Cause;
        public int Prologues, Epilogues;
        public bool WasAtWrongLevel;

        public static bool Prologue(ref Routine self)
        {
            self.WasAtWrongLevel |= InterruptsOff.AreEnabled;
            uint cause = self.Registers.Read32(Bench.EduCauses);
            if (cause != 0)
            {
                self.Registers.Write32(Bench.EduAcknowledge, cause);
                self.Cause = cause;
                self.Prologues++;
            }

            return cause >= ForEpilogue;
        }

        public static bool Epilogue(ref Routine self)
        {
            self.WasAtWrongLevel |= !InterruptsOff.AreEnabled || !Guard.IsActive;
            self.Epilogues++;
            return self.Cause == ForThread;
        }
    }

    private sealed class Relay : IDisposable
    {
        private int _handled;

        public Relay(PciDevice device, InterruptKinds kinds)
        {
            Interrupt = device.GetInterrupt(kinds);
            State = Interrupt.Attach(new Routine(device.MapBar(0)), () => Interlocked.Increment(ref _handled));
        }

        public Interrupt Interrupt { get; }

        public RoutineState<Routine> State { get; }

        public (int, int, int) Counts => (State.Read().Prologues, State.Read().Epilogues, Volatile.Read(ref _handled));

        public void RaiseAndAwait(uint cause, (int, int, int) expected)
        {
            State.Value.Registers.Write32(Bench.EduRaise, cause);
            Crew.Await(() => Counts == expected, $"the counts {expected}");
        }

        public void Dispose() => Interrupt.Detach();
    }
}
