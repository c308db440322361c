namespace CosmosKernel.Devices;

/// <summary>One entry of a function's MSI-X table (PCI Local Bus Specification 3.0, section 6.8.2).</summary>
internal sealed class MsiXPath(MemoryRange entry) : InterruptPath
{
    public const byte CapabilityId = 0x11;

    private const int Control = 0x02;
    private const int TablePlace = 0x04;
    private const ushort LastEntryMask = 0x7FF;
    private const ushort MaskAll = 1 << 14;
    private const ushort Enable = 1 << 15;
    private const uint BarMask = 7;

    private const int EntrySize = 16;
    private const int Address = 0;
    private const int UpperAddress = 4;
    private const int Data = 8;
    private const int VectorControl = 12;
    private const uint Masked = 1;

    public override InterruptKinds Kind => InterruptKinds.MsiX;

    /// <summary>Turns MSI-X on with every entry masked, and gives the first entries. Gives none if the table has no address.</summary>
    public static MsiXPath[] Start(PciDevice device, int capability, int most)
    {
        PciFunction function = device.Function;
        ushort control = function.Read16(capability + Control);
        uint place = function.Read32(capability + TablePlace);
        int count = (control & LastEntryMask) + 1;
        int barIndex = (int)(place & BarMask);
        ulong offset = place & ~BarMask;
        if (barIndex >= PciFunction.BarCount
            || function.GetBar(barIndex) is not { IsPort: false, Address: not 0 } bar
            || offset + (ulong)(count * EntrySize) > bar.Length)
        {
            return [];
        }

        MemoryRange table = device.MapMemory(bar.Address + offset, count * EntrySize);
        device.PrepareDma();
        function.Write16(capability + Control, (ushort)(control | Enable | MaskAll));
        var entries = new MsiXPath[count];
        for (int index = 0; index < count; index++)
        {
            entries[index] = new MsiXPath(table.Slice(index * EntrySize, EntrySize));
            entries[index].Close();
        }

        function.Write16(capability + Control, (ushort)((control | Enable) & ~MaskAll));
        return entries[..Math.Min(count, most)];
    }

    public static void Disable(PciFunction function, int capability) =>
        function.Write16(capability + Control, (ushort)(function.Read16(capability + Control) & ~Enable));

    /// <summary>An entry may be changed only while it is masked. The device holds a message back meanwhile.</summary>
    public override void Open(InterruptMessage message)
    {
        Close();
        entry.Write32(Address, message.Address);
        entry.Write32(UpperAddress, 0);
        entry.Write32(Data, message.Data);
        entry.Write32(VectorControl, entry.Read32(VectorControl) & ~Masked);
    }

    public override void Close() => entry.Write32(VectorControl, entry.Read32(VectorControl) | Masked);
}
