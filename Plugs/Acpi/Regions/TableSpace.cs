using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Acpi.Regions;

/// <summary>The bytes of a table, for DataTableRegion.</summary>
internal sealed class TableSpace(byte[] bytes) : IAddressSpace
{
    public ulong Read(ulong address, int size) => Bits.Read(bytes, (long)address * Bits.PerByte, size * Bits.PerByte);

    public void Write(ulong address, int size, ulong value) => Bits.Write(bytes, (long)address * Bits.PerByte, size * Bits.PerByte, value);
}
