namespace CosmosKernel.Acpi.Tables;

/// <summary>The high precision event timer's table (IA-PC HPET Specification 1.0a, section 3.2.4).</summary>
internal sealed class Hpet(AcpiTable table)
{
    private const int ComparatorMask = 0x1F;
    private const int WideCounterFlag = 0x20;

    public GenericAddress Registers => table.ReadAddress(offset: 40);

    public int Comparators => (Capabilities & ComparatorMask) + 1;

    public int CounterBits => (Capabilities & WideCounterFlag) != 0 ? 64 : 32;

    private byte Capabilities => (byte)table.Read(offset: 37, sizeof(byte));
}
