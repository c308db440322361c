namespace CosmosKernel.Abi;

/// <summary>What a committed page allows.</summary>
internal enum MemoryAccess
{
    None,
    Read,
    ReadWrite,
    ReadExecute,
}
