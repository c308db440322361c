namespace CosmosKernel.Abi;

/// <summary>Whether a line signals by a change or by its level.</summary>
internal enum TriggerMode : byte
{
    Edge,
    Level,
}
