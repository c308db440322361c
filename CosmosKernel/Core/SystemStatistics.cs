using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>What the machine's CPUs, memory and interrupts are doing. Each call takes a new snapshot, and counts run from boot.</summary>
public static class SystemStatistics
{
    /// <summary>The CPUs, in the order of their numbers.</summary>
    public static IReadOnlyList<CpuUsage> GetCpus()
    {
        CpuStatistics[] cpus = Statistics.Cpus;
        long now = NucleusGate.Call(NucleusCall.ReadClock);
        return Array.ConvertAll(cpus, cpu => new CpuUsage(cpu, now));
    }

    /// <summary>The RAM that the firmware leaves to the system.</summary>
    public static MemoryUsage GetMemory() => new(Statistics.Memory);

    /// <summary>The sources of interrupts: devices, the timer, and the CPUs' calls to each other.</summary>
    public static IReadOnlyList<InterruptUsage> GetInterrupts() =>
        Array.ConvertAll(Statistics.Interrupts, source => new InterruptUsage(source));
}
