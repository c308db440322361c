using System.Buffers.Binary;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>The little that the nucleus needs of ACPI's tables (ACPI 6.5, 5.2.5 to 5.2.9). It is read at boot, and then fixed.</summary>
internal static unsafe class Firmware
{
    private const ulong EbdaPointer = 0x40E;
    private const ulong EbdaSearchLength = 1024;
    private const ulong BiosStart = 0xE_0000;
    private const ulong BiosLength = 0x2_0000;
    private const int RsdpAlignment = 16;
    private const int RsdpChecksumLength = 20;
    private const int RsdpLength = 36;
    private const int RsdpRevision = 15;
    private const int RsdpRsdt = 16;
    private const int RsdpXsdt = 24;
    private const int HeaderLength = 36;
    private const int LengthOffset = 4;
    private const uint MaxTableLength = 1024 * 1024;
    private const int FadtPmTimer = 76;

    private static Topology s_topology;

    public static ulong Rsdp { get; private set; }

    /// <summary>0 when there is none.</summary>
    public static ushort PmTimerPort { get; private set; }

    public static ref readonly Topology Topology => ref s_topology;

    public static void Read(BootInfo* boot)
    {
        Rsdp = boot->Rsdp;
        Rsdp = Rsdp != 0 ? Rsdp : Search((ulong)*(ushort*)DirectMap.At(EbdaPointer) * RsdpAlignment, EbdaSearchLength);
        Rsdp = Rsdp != 0 ? Rsdp : Search(BiosStart, BiosLength);
        if (Rsdp == 0)
        {
            return;
        }

        byte* pointer = KernelSpace.MapAtBoot(Rsdp, RsdpLength, Caching.WriteBack);
        bool isWide = pointer[RsdpRevision] >= 2 && *(ulong*)(pointer + RsdpXsdt) != 0;
        int entrySize = isWide ? sizeof(ulong) : sizeof(uint);
        ReadOnlySpan<byte> root = MapTable(isWide ? *(ulong*)(pointer + RsdpXsdt) : *(uint*)(pointer + RsdpRsdt));
        for (int offset = HeaderLength; offset + entrySize <= root.Length; offset += entrySize)
        {
            ReadTable(MapTable(isWide ? BinaryPrimitives.ReadUInt64LittleEndian(root[offset..]) : BinaryPrimitives.ReadUInt32LittleEndian(root[offset..])));
        }
    }

    private static void ReadTable(ReadOnlySpan<byte> table)
    {
        if (table.StartsWith("APIC"u8))
        {
            s_topology.Read(table);
        }
        else if (table.StartsWith("FACP"u8) && table.Length >= FadtPmTimer + sizeof(uint))
        {
            PmTimerPort = BinaryPrimitives.ReadUInt16LittleEndian(table[FadtPmTimer..]);
        }
    }

    private static ReadOnlySpan<byte> MapTable(ulong address)
    {
        if (address is 0 or > PageTables.FrameMask)
        {
            return [];
        }

        uint length = *(uint*)(KernelSpace.MapAtBoot(address, HeaderLength, Caching.WriteBack) + LengthOffset);
        return length is < HeaderLength or > MaxTableLength ? [] : new ReadOnlySpan<byte>(KernelSpace.MapAtBoot(address, length, Caching.WriteBack), (int)length);
    }

    private static ulong Search(ulong start, ulong length)
    {
        for (ulong address = start; address < start + length; address += RsdpAlignment)
        {
            var candidate = new ReadOnlySpan<byte>(DirectMap.At(address), RsdpChecksumLength);
            if (candidate.StartsWith("RSD PTR "u8) && Sum(candidate) == 0)
            {
                return address;
            }
        }

        return 0;
    }

    private static byte Sum(ReadOnlySpan<byte> bytes)
    {
        byte sum = 0;
        foreach (byte value in bytes)
        {
            sum += value;
        }

        return sum;
    }
}
