using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Acpi.Tables;

/// <summary>An entry of the MCFG: memory that holds some buses' configuration space (PCI Firmware Specification 3.0, section 4.1.2).</summary>
internal readonly record struct McfgWindow(ulong Address, ushort Segment, byte FirstBus, byte LastBus)
{
    public const int BytesPerFunction = 4096;

    private const int FirstEntry = AcpiTable.HeaderLength + 8;
    private const int EntryLength = 16;

    public static IEnumerable<McfgWindow> Parse(AcpiTable table)
    {
        for (int entry = FirstEntry; entry + EntryLength <= table.Bytes.Length; entry += EntryLength)
        {
            yield return new McfgWindow(
                Address: table.Read(entry, sizeof(ulong)),
                Segment: (ushort)table.Read(entry + 8, sizeof(ushort)),
                FirstBus: table.Bytes[entry + 10],
                LastBus: table.Bytes[entry + 11]);
        }
    }

    /// <summary>Where a function's registers are, or null if this window lacks them. The base is that of bus 0, even if it starts later.</summary>
    public ulong? Locate(PciAddress function) => Address != 0 && function.Segment == Segment && function.Bus >= FirstBus && function.Bus <= LastBus
        ? Address + ((ulong)((((function.Bus * PciAddress.DevicesPerBus) + function.Device) * PciAddress.FunctionsPerDevice) + function.Function) * BytesPerFunction)
        : null;
}
