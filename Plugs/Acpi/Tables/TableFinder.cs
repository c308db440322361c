using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>Follows the root pointer to the tables (ACPI 6.5, section 5.2.5).</summary>
internal static class TableFinder
{
    private const int FirstPointerLength = 20;
    private const int ExtendedPointerLength = 36;
    private const int RevisionOffset = 15;
    private const int RsdtOffset = 16;
    private const int XsdtOffset = 24;
    private const int ExtendedRevision = 2;
    private const int MaximumTables = 1024;

    /// <summary>The XSDT or RSDT, the tables that it lists, and the DSDT. One that cannot be read is left out with a warning.</summary>
    public static IReadOnlyList<AcpiTable> Find(IAcpiHost host, ulong rootPointer)
    {
        AcpiTable root = ReadRoot(host, rootPointer);
        int entrySize = root.Signature == "XSDT" ? sizeof(ulong) : sizeof(uint);
        int count = Math.Min((root.Bytes.Length - AcpiTable.HeaderLength) / entrySize, MaximumTables);
        List<AcpiTable> tables =
        [
            root,
            .. Enumerable.Range(0, count)
                .Select(index => root.Read(AcpiTable.HeaderLength + (index * entrySize), entrySize))
                .Distinct()
                .Select(address => TryRead(host, address))
                .OfType<AcpiTable>(),
        ];
        if (Fadt.From(tables) is { } fadt
            && (TryRead(host, fadt.ExtendedDsdtAddress, "DSDT") ?? TryRead(host, fadt.DsdtAddress, "DSDT")) is { } dsdt
            && !tables.Exists(table => table.Address == dsdt.Address))
        {
            tables.Add(dsdt);
        }

        return tables;
    }

    private static AcpiTable ReadRoot(IAcpiHost host, ulong address)
    {
        Span<byte> pointer = stackalloc byte[ExtendedPointerLength];
        pointer.Clear();
        if (address != 0)
        {
            host.CopyMemory(address, pointer[..FirstPointerLength]);
        }

        if (!pointer.StartsWith("RSD PTR "u8))
        {
            throw new AcpiException("the firmware has no ACPI root pointer");
        }

        if (pointer[RevisionOffset] >= ExtendedRevision)
        {
            host.CopyMemory(address, pointer);
        }

        if (!AcpiTable.SumsToZero(pointer[..FirstPointerLength]) || !AcpiTable.SumsToZero(pointer))
        {
            host.Warn("the root pointer has a wrong checksum");
        }

        // The XSDT comes first: the RSDT may list an older FADT, without the reset register.
        return TryRead(host, Bits.ReadBytes(pointer, XsdtOffset, sizeof(ulong)), "XSDT")
            ?? TryRead(host, Bits.ReadBytes(pointer, RsdtOffset, sizeof(uint)), "RSDT")
            ?? throw new AcpiException("the root pointer leads to neither an XSDT nor an RSDT");
    }

    private static AcpiTable? TryRead(IAcpiHost host, ulong address, string? signature = null)
    {
        try
        {
            return address == 0 ? null : Read(host, address, signature);
        }
        catch (AcpiException error)
        {
            host.Warn($"the table at 0x{address:X} is left out: {error.Message}");
            return null;
        }
    }

    private static AcpiTable Read(IAcpiHost host, ulong address, string? signature)
    {
        byte[] bytes = new byte[AcpiTable.HeaderLength];
        host.CopyMemory(address, bytes);
        var header = new AcpiTable(bytes);
        ulong length = header.Read(AcpiTable.LengthOffset, sizeof(uint));
        if (signature is not null && header.Signature != signature)
        {
            throw new AcpiException($"its signature is \"{header.Signature}\", not \"{signature}\"");
        }

        if (length > AmlLimits.TableLength)
        {
            throw new AcpiException($"its length of {length} bytes exceeds the limit of {AmlLimits.TableLength}");
        }

        bytes = new byte[length];
        host.CopyMemory(address, bytes);
        var table = new AcpiTable(bytes) { Address = address };
        table.Verify(host);
        return table;
    }
}
