using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Snapshots of the nucleus.</summary>
internal static class Statistics
{
    public static BootStatistics Boot => NucleusGate.Read<BootStatistics>(StatisticsKind.Boot)[0];

    public static MemoryStatistics Memory => NucleusGate.Read<MemoryStatistics>(StatisticsKind.Memory)[0];

    /// <summary>In the order of their indexes.</summary>
    public static CpuStatistics[] Cpus => NucleusGate.Read<CpuStatistics>(StatisticsKind.Cpus);

    /// <summary>One for each CPU, in the order of their indexes.</summary>
    public static GuardStatistics[] Guard => NucleusGate.Read<GuardStatistics>(StatisticsKind.Guard);

    public static ThreadStatistics[] Threads => NucleusGate.Read<ThreadStatistics>(StatisticsKind.Threads);

    public static InterruptStatistics[] Interrupts => NucleusGate.Read<InterruptStatistics>(StatisticsKind.Interrupts);

    public static BellStatistics[] Bells => NucleusGate.Read<BellStatistics>(StatisticsKind.Bells);
}
