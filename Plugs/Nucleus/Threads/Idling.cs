using System.Runtime.Intrinsics.X86;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>
/// What a CPU does with no thread to run: it halts. Coming out of a halt takes a virtual CPU tens of microseconds, so it first watches
/// for a moment if work is likely that soon.
/// </summary>
internal static unsafe class Idling
{
    private const long WatchTime = 100 * Limits.NanosecondsPerMicrosecond;
    private const int PausesPerClockReading = 8;

    // The values of Cpu.Watch.
    private const int NotWatching = 0;
    private const int Watching = 1;
    private const int Wanted = 2;

    /// <summary>Level 0, on a CPU's idle thread, for good. An epilogue may switch to another thread at any point.</summary>
    public static void Run()
    {
        Cpu* cpu = Instructions.CurrentCpu();
        while (true)
        {
            // With interrupts off, so that no epilogue can change the answer between this and the halt.
            Instructions.DisableInterrupts();
            long bell = Guard.Racy.Bellringer.ImminentBellOf(cpu->Index);
            long end = bell != Limits.Never ? bell : cpu->SwitchedAt + WatchTime;
            if (bell == Limits.Never && (cpu->LastIdleTime > 2 * WatchTime || Cpus.Count == 1 || Clock.Now() >= end))
            {
                Instructions.EnableInterruptsAndHalt();
                continue;
            }

            Volatile.Write(ref cpu->Watch, Watching);
            Instructions.EnableInterrupts();
            Watch(cpu, end, forBell: bell != Limits.Never);
        }
    }

    /// <summary>Level ½: tells a watching CPU that it has work, and returns false if it needs an interrupt for that.</summary>
    public static bool TryCall(Cpu* cpu) => Interlocked.CompareExchange(ref cpu->Watch, Wanted, Watching) != NotWatching;

    /// <summary>Level ½, as a CPU leaves its idle thread. The switch answers any call.</summary>
    public static void End(Cpu* cpu, long idleTime)
    {
        cpu->LastIdleTime = idleTime;
        cpu->Watch = NotWatching;
    }

    private static void Watch(Cpu* cpu, long end, bool forBell)
    {
        for (int pauses = 1; Volatile.Read(ref cpu->Watch) == Watching; pauses++)
        {
            if (pauses % PausesPerClockReading == 0 && Clock.Now() >= end)
            {
                break;
            }

            X86Base.Pause();
        }

        if (Interlocked.Exchange(ref cpu->Watch, NotWatching) == Wanted || forBell)
        {
            using var key = Guard.Enter();
            key.State.Bellringer.Check();
            Guard.Defer(Vectors.Reschedule);
        }
    }
}
