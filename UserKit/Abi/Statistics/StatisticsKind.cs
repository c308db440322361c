namespace CosmosKernel.Abi;

/// <summary>The records that <see cref="NucleusCall.ReadStatistics"/> returns. Log records are UTF-8 bytes.</summary>
internal enum StatisticsKind
{
    Boot,
    Memory,
    Cpus,
    Threads,
    Interrupts,
    Bells,
    Guard,
    Log,
    Processes,
}
