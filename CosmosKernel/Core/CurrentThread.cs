using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Where the calling thread runs. CPUs are numbered from 0 to <see cref="Environment.ProcessorCount"/> - 1.</summary>
public static unsafe partial class CurrentThread
{
    /// <summary>Unless its affinity names one CPU, the thread may be on another by the time this returns.</summary>
    public static int Cpu => (int)NucleusGate.Call(NucleusCall.CurrentCpu);

    /// <summary>A bit for each CPU that may run the thread. When the setter returns, the thread is on one of them.</summary>
    /// <exception cref="ArgumentException">No bit of the new value stands for a CPU that is online.</exception>
    public static ulong Affinity
    {
        get
        {
            ulong cpus;
            NucleusGate.Call(NucleusCall.ReadAffinity, (long)&cpus);
            return cpus;
        }

        set => NucleusGate.Check(NucleusGate.Call(NucleusCall.SetThreadAffinity, 0, (long)value), "set the thread's affinity");
    }

    /// <summary>The nucleus's id, as in <see cref="Statistics.Threads"/>.</summary>
    internal static int Id => (int)Self();

    internal static SchedulingPriority Priority
    {
        get => Describe().Priority;
        set => NucleusGate.Check(NucleusGate.Call(NucleusCall.SetThreadPriority, 0, (long)value), "set the thread's priority");
    }

    /// <summary>Takes the calling thread to one CPU for some work, and then gives it its affinity back, even after an exception.</summary>
    /// <remarks>
    /// The work takes turns with that CPU's other threads. What it leaves to other threads, as by <c>await</c>, runs anywhere.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">There is no such CPU.</exception>
    public static void RunOn(int cpu, Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        RunOn(cpu, () =>
        {
            work();
            return true;
        });
    }

    /// <inheritdoc cref="RunOn(int, Action)"/>
    /// <returns>What the work returns.</returns>
    public static T RunOn<T>(int cpu, Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        ArgumentOutOfRangeException.ThrowIfNegative(cpu);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cpu, Environment.ProcessorCount);
        ulong usual = Affinity;
        Affinity = 1UL << cpu;
        try
        {
            return work();
        }
        finally
        {
            Affinity = usual;
        }
    }

    /// <summary>Enters one of the thread's <see cref="UrgentSections"/>.</summary>
    [LibraryImport(NucleusGate.Library, EntryPoint = "urgent_begin")]
    [SuppressGCTransition]
    internal static partial void BeginUrgent();

    [LibraryImport(NucleusGate.Library, EntryPoint = "urgent_end")]
    [SuppressGCTransition]
    internal static partial void EndUrgent();

    private static ThreadStatistics Describe() => Array.Find(Statistics.Threads, thread => thread.Id == Id);

    [LibraryImport(NucleusGate.Library, EntryPoint = "pthread_self")]
    private static partial long Self();
}
