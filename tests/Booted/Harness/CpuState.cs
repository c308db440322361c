namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Where a CPU stood: its instruction pointer, then the return addresses of its callers.</summary>
internal sealed record CpuState(string Registers, IReadOnlyList<ulong> CallStack);
