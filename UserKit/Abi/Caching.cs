namespace CosmosKernel.Abi;

/// <summary>How the CPU caches a mapping of physical memory.</summary>
internal enum Caching
{
    WriteBack,
    WriteCombining,
    Uncached,
}
