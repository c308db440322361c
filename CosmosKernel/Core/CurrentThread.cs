using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Where the calling thread runs. CPUs are numbered from 0 to <see cref="Environment.ProcessorCount"/> - 1.</summary>
public static partial class CurrentThread
{
    /// <summary>Unless its affinity names one CPU, the thread may be on another by the time this returns.</summary>
    public static int Cpu => (int)NucleusGate.Call(NucleusCall.CurrentCpu);

    /// <summary>A bit for each CPU that may run the thread. When the setter returns, the thread is on one of them.</summary>
    /// <exception cref="ArgumentException">No bit of the new value stands for a CPU that is online.</exception>
    public static ulong Affinity
    {
        get => Describe().Affinity;
        set => NucleusGate.Check(NucleusGate.Call(NucleusCall.SetThreadAffinity, 0, (long)value), "set the thread's affinity");
    }

    /// <summary>The nucleus's id, as in <see cref="Statistics.Threads"/>.</summary>
    internal static int Id => (int)Self();

    internal static SchedulingPriority Priority
    {
        get => Describe().Priority;
        set => NucleusGate.Check(NucleusGate.Call(NucleusCall.SetThreadPriority, 0, (long)value), "set the thread's priority");
    }

    private static ThreadStatistics Describe() => Array.Find(Statistics.Threads, thread => thread.Id == Id);

    [LibraryImport(NucleusGate.Library, EntryPoint = "pthread_self")]
    private static partial long Self();
}
