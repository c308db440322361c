namespace CosmosKernel.Abi;

/// <summary>The registers of an interrupted thread.</summary>
internal struct UpcallFrame;
