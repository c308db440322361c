namespace CosmosKernel.Devices;

/// <summary>The ways in which a device interrupts.</summary>
[Flags]
public enum InterruptKinds
{
    /// <summary>No way.</summary>
    None = 0,

    /// <summary>A wire to an I/O APIC. Other devices may share it, so a handler must look whether its own has asked.</summary>
    Line = 1,

    /// <summary>A PCI device's one message.</summary>
    Msi = 2,

    /// <summary>An entry in a PCI device's table of messages.</summary>
    MsiX = 4,

    /// <summary>The best that the device has.</summary>
    Any = Line | Msi | MsiX,
}
