namespace CosmosKernel.Core;

/// <summary>A range of I/O ports, both ends included, and who uses it.</summary>
internal sealed record PortClaim(ushort First, ushort Last, string Owner);
