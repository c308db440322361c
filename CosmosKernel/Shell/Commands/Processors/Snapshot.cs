using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Shell.Commands.Processors;

/// <summary>The CPUs and threads at about one moment, in nanoseconds since boot.</summary>
internal sealed record Snapshot(CpuStatistics[] Cpus, long Time, ThreadStatistics[] Threads)
{
    public static Snapshot Take() => new(Statistics.Cpus, NucleusGate.Call(NucleusCall.ReadClock), Statistics.Threads);

    public (string, Tint) RunningOn(CpuStatistics cpu) => cpu.RunningThread == 0
        ? ("idle", Tint.Muted)
        : ($"{cpu.RunningThread} {Wording.Name(Array.Find(Threads, thread => thread.Id == cpu.RunningThread).Name)}", Tint.None);
}
