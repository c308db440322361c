namespace CosmosKernel.Builder.Linking;

internal sealed record ElfSymbol(string Name, ulong Address, ulong Size);
