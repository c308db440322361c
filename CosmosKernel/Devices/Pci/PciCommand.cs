namespace CosmosKernel.Devices;

/// <summary>The command register (PCI Local Bus Specification 3.0, section 6.2.2).</summary>
[Flags]
internal enum PciCommand : ushort
{
    Ports = 1 << 0,
    Memory = 1 << 1,
    BusMaster = 1 << 2,
    InterruptDisable = 1 << 10,
}
