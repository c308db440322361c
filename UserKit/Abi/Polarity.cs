namespace CosmosKernel.Abi;

/// <summary>Which level of a line means an interrupt.</summary>
internal enum Polarity : byte
{
    ActiveHigh,
    ActiveLow,
}
