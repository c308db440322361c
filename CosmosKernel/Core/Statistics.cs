using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Snapshots of the nucleus.</summary>
internal static class Statistics
{
    public static BootStatistics Boot => NucleusGate.Read<BootStatistics>(StatisticsKind.Boot)[0];

    public static MemoryStatistics Memory => NucleusGate.Read<MemoryStatistics>(StatisticsKind.Memory)[0];
}
