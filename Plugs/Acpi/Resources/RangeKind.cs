namespace CosmosKernel.Acpi.Resources;

/// <summary>What a range counts, numbered as in address space descriptors.</summary>
internal enum RangeKind : byte
{
    Memory,
    Ports,
    Buses,
}
