using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Acpi.Regions;

/// <summary>The bytes of a table, for DataTableRegion.</summary>
internal sealed class TableSpace(byte[] bytes) : IAddressSpace
{
    /// <summary>What ACPICA tells _REG for such a region.</summary>
    public const RegionSpace Id = (RegionSpace)0x7E;

    public ulong Read(ulong address, int size) => Bits.Read(bytes, (long)address * Bits.PerByte, size * Bits.PerByte);

    public void Write(ulong address, int size, ulong value)
    {
        // The last access may reach past the table's end.
        int count = Math.Min(size, bytes.Length - (int)address);
        Bits.Write(bytes, (long)address * Bits.PerByte, count * Bits.PerByte, value);
    }
}
