namespace CosmosKernel.Nucleus.Memory;

/// <summary>What other CPUs may still have cached after a change of page tables, in rising order.</summary>
internal enum PageChange
{
    None,
    Pages,
    Tables,
}
