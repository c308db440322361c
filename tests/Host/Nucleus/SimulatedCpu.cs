using System.Collections.Concurrent;
using CosmosKernel.Nucleus.Synchronization;

namespace CosmosKernel.Tests.Host.Nucleus;

/// <summary>
/// A host thread as a CPU. Each time that the Guard touches the machine is a step, and before and after any step an interrupt
/// may be raised. It is taken as soon as interrupts are on, and its prologue relays its epilogue.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The queue never makes a wait handle.")]
internal sealed class SimulatedCpu(SimulatedCpu.Board board, int index)
{
    private const int WakeUp = -1;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly ThreadLocal<SimulatedCpu> Running = new();

    private readonly BlockingCollection<int> _raised = [];
    private readonly bool[] _isOwed = new bool[EpilogueQueue.Capacity];
    private GuardLocal _local = new() { Index = index };
    private int _nesting;

    public bool InterruptsEnabled { get; set; } = true;

    public ref GuardLocal Local => ref _local;

    /// <summary>Given a step's number, the interrupts to raise there.</summary>
    public Func<int, IEnumerable<byte>> Schedule { get; set; } = _ => [];

    public int Steps { get; private set; }

    public int DeepestNesting { get; private set; }

    public List<byte> Epilogues { get; } = [];

    /// <summary>Makes the calling thread this CPU.</summary>
    public void Run(Action program)
    {
        Running.Value = this;
        program();
        ExpectLevelZero();
    }

    /// <summary>At level 0, every prologue has been followed by a whole run of its epilogue.</summary>
    public void ExpectLevelZero()
    {
        Assert.True(InterruptsEnabled);
        Assert.False(_local.IsActive);
        Assert.Equal(0, _local.Epilogues.Count);
        Assert.DoesNotContain(true, _isOwed);
    }

    /// <summary>Work at level ½, in steps that would lose an update if another CPU or an epilogue came between.</summary>
    public void Count()
    {
        Assert.True(InterruptsEnabled);
        Assert.Equal(1, Interlocked.Increment(ref board.Inside));
        long seen = board.Guard.State;
        Step();
        board.WhileInside();
        board.Guard.State = seen + 1;
        Interlocked.Decrement(ref board.Inside);
    }

    public void Step()
    {
        foreach (byte vector in Schedule(Steps++))
        {
            _raised.Add(vector);
        }

        while (InterruptsEnabled && _raised.TryTake(out int vector))
        {
            Take(vector);
        }
    }

    private void Take(int vector)
    {
        if (vector == WakeUp)
        {
            return;
        }

        InterruptsEnabled = false;
        DeepestNesting = Math.Max(DeepestNesting, ++_nesting);
        _isOwed[vector] = true;
        board.Guard.Relay((byte)vector);
        Assert.False(InterruptsEnabled);
        _nesting--;
        InterruptsEnabled = true;
    }

    internal sealed class Board
    {
        public EpilogueGuard<long, Machine> Guard;
        public int Inside;

        public Board(int cpus) => Cpus = [.. Enumerable.Range(0, cpus).Select(index => new SimulatedCpu(this, index))];

        public SimulatedCpu[] Cpus { get; }

        public Action WhileInside { get; set; } = () => { };
    }

    internal readonly struct Machine : IGuardMachine
    {
        public static ref GuardLocal Local => ref Stepped()._local;

        public static bool InterruptsEnabled => Stepped().InterruptsEnabled;

        public static long Timestamp => Stepped().Steps;

        public static void DisableInterrupts() => SetInterrupts(false);

        public static void EnableInterrupts() => SetInterrupts(true);

        public static void EnableInterruptsAndHalt()
        {
            SimulatedCpu cpu = Stepped();
            Assert.False(cpu.InterruptsEnabled);
            Assert.True(cpu._raised.TryTake(out int vector, Patience), "A halted CPU was never woken.");
            cpu.InterruptsEnabled = true;
            cpu.Take(vector);
            cpu.Step();
        }

        public static void Pause() => Stepped();

        public static void Wake(int cpu) => Stepped().Neighbour(cpu)._raised.Add(WakeUp);

        public static void RunEpilogue(byte epilogue)
        {
            SimulatedCpu cpu = Running.Value;
            cpu._isOwed[epilogue] = false;
            cpu.Epilogues.Add(epilogue);
            cpu.Count();
        }

        public static void ReportMisuse(ReadOnlySpan<byte> message) => throw new InvalidOperationException(System.Text.Encoding.UTF8.GetString(message));

        private static SimulatedCpu Stepped()
        {
            Running.Value.Step();
            return Running.Value;
        }

        private static void SetInterrupts(bool enabled)
        {
            Stepped().InterruptsEnabled = enabled;
            Stepped();
        }
    }

    private SimulatedCpu Neighbour(int cpu) => board.Cpus[cpu];
}
