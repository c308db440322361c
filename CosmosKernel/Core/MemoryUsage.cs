using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>The machine's RAM at one moment.</summary>
public sealed class MemoryUsage
{
    internal MemoryUsage(MemoryStatistics memory) => (TotalBytes, FreeBytes) = (memory.Total, memory.Free);

    /// <summary>All of it.</summary>
    public long TotalBytes { get; }

    /// <summary>What neither the kernel nor a program has.</summary>
    public long FreeBytes { get; }
}
