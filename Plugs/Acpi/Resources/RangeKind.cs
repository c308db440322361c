namespace CosmosKernel.Acpi.Resources;

/// <summary>What a range counts, numbered as in address space descriptors. Numbers from 192 on belong to vendors.</summary>
public enum RangeKind
{
    /// <summary>Bytes of physical memory.</summary>
    Memory,

    /// <summary>I/O ports.</summary>
    Ports,

    /// <summary>Bus numbers.</summary>
    Buses,
}
