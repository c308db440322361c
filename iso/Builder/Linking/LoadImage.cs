namespace CosmosKernel.Builder.Linking;

/// <summary>A program as it lies in memory from its base address. What follows its bytes, up to its size, is zero.</summary>
internal sealed record LoadImage(ulong Base, byte[] Bytes, uint MemorySize);
