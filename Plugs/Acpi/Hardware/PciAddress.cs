namespace CosmosKernel.Acpi.Hardware;

/// <summary>Where a PCI function is.</summary>
internal readonly record struct PciAddress(byte Bus, byte Device, byte Function, ushort Segment = 0)
{
    public const int DevicesPerBus = 32;
    public const int FunctionsPerDevice = 8;

    public override string ToString() => (Segment == 0 ? "" : $"{Segment:x4}:") + $"{Bus:x2}:{Device:x2}.{Function:x}";
}
