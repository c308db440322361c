using System.Diagnostics.CodeAnalysis;

namespace CosmosKernel.Acpi;

/// <summary>The kinds of nodes and of values.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "These are the specification's names.")]
public enum AcpiType
{
    /// <summary>No value: what a method without a result gives, or an element that was never set.</summary>
    None,

    /// <summary>An unsigned number.</summary>
    Integer,

    /// <summary>Text.</summary>
    String,

    /// <summary>Bytes.</summary>
    Buffer,

    /// <summary>A list of values.</summary>
    Package,

    /// <summary>Bits of an operation region or of a buffer.</summary>
    Field,

    /// <summary>A device or a bus.</summary>
    Device,

    /// <summary>A semaphore of the firmware's code.</summary>
    Event,

    /// <summary>Code.</summary>
    Method,

    /// <summary>A lock of the firmware's code.</summary>
    Mutex,

    /// <summary>An operation region: a range of an address space.</summary>
    Region,

    /// <summary>A power plane or clock that devices share.</summary>
    PowerResource,

    /// <summary>A CPU, as older firmware declares it.</summary>
    Processor,

    /// <summary>A part of the machine whose temperature is managed.</summary>
    ThermalZone,

    /// <summary>A name that only holds others.</summary>
    Scope,

    /// <summary>A value that refers to a node.</summary>
    Reference,
}
