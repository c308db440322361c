namespace CosmosKernel.Nucleus.Time;

/// <summary>ACPI's power management timer. Only the 24 bits that every one has are used.</summary>
internal readonly struct PmTimer(ushort port) : IReferenceTimer
{
    public double Frequency => 3_579_545;

    public uint Mask => 0xFF_FFFF;

    public uint Read() => Instructions.ReadPort32(port) & Mask;
}
