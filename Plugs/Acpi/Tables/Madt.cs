using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>The CPUs and interrupt controllers (ACPI 6.5, section 5.2.12). Unknown and short entries are passed over.</summary>
internal sealed class Madt
{
    private const int FirstEntry = AcpiTable.HeaderLength + 8;
    private const int EntryHeader = 2;

    public Madt(AcpiTable table)
    {
        LocalApicAddress = table.Read(AcpiTable.HeaderLength, sizeof(uint));
        ReadOnlySpan<byte> rest = table.Bytes.AsSpan(Math.Min(FirstEntry, table.Bytes.Length));
        while (rest is [_, >= EntryHeader and byte length, ..] && length <= rest.Length)
        {
            Add(rest[..length]);
            rest = rest[length..];
        }
    }

    private enum EntryType : byte
    {
        LocalApic = 0,
        IoApic = 1,
        InterruptOverride = 2,
        LocalApicAddress = 5,
        LocalX2Apic = 9,
    }

    public ulong LocalApicAddress { get; private set; }

    public List<(uint ProcessorId, uint ApicId, bool IsEnabled)> Processors { get; } = [];

    public List<(byte Id, uint Address, uint FirstInterrupt)> IoApics { get; } = [];

    public List<(byte Irq, uint Interrupt, ushort Flags)> Overrides { get; } = [];

    private static uint DWord(ReadOnlySpan<byte> entry, int offset) => (uint)Bits.ReadBytes(entry, offset, sizeof(uint));

    private void Add(ReadOnlySpan<byte> entry)
    {
        switch ((EntryType)entry[0], entry.Length)
        {
            case (EntryType.LocalApic, >= 8):
                Processors.Add((ProcessorId: entry[2], ApicId: entry[3], IsEnabled: (entry[4] & 1) != 0));
                break;
            case (EntryType.LocalX2Apic, >= 16):
                Processors.Add((ProcessorId: DWord(entry, 12), ApicId: DWord(entry, 4), IsEnabled: (entry[8] & 1) != 0));
                break;
            case (EntryType.IoApic, >= 12):
                IoApics.Add((Id: entry[2], Address: DWord(entry, 4), FirstInterrupt: DWord(entry, 8)));
                break;
            case (EntryType.InterruptOverride, >= 10):
                Overrides.Add((Irq: entry[3], Interrupt: DWord(entry, 4), Flags: (ushort)DWord(entry, 8)));
                break;
            case (EntryType.LocalApicAddress, >= 12):
                LocalApicAddress = Bits.ReadBytes(entry, 4, sizeof(ulong));
                break;
        }
    }
}
