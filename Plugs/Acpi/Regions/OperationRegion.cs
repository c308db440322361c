using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A range of an address space, which fields divide up.</summary>
internal sealed class OperationRegion(NameString name, RegionSpace space, ulong address, ulong length) : AmlObject(AmlType.Region)
{
    public RegionSpace Space => space;

    public string SpaceName => space == TableSpace.Id ? "DataTable" : space.ToString();

    public ulong Address => address;

    public ulong Length => length;

    /// <summary>The scope that it is declared in, which tells whose device it is.</summary>
    public NamespaceNode? Scope { get; set; }

    /// <summary>What its handler opened at the first access.</summary>
    public IAddressSpace? Backing { get; set; }

    /// <summary>Whether _REG has said that it may be used.</summary>
    public bool IsConnected { get; set; }

    public ulong Read(RegionHandlers handlers, ulong offset, int size) => Open(handlers, offset, size).Read(address + offset, size);

    public void Write(RegionHandlers handlers, ulong offset, int size, ulong value) =>
        Open(handlers, offset, size).Write(address + offset, size, value);

    public override string ToString() => $"{SpaceName} region {name}";

    private IAddressSpace Open(RegionHandlers handlers, ulong offset, int size)
    {
        // Accesses are aligned. Firmware counts on one that only begins inside the region.
        if (offset >= length)
        {
            throw new AcpiException(
                AmlError.RegionLimit, $"{size} bytes at offset 0x{offset:X} lie outside {this}, whose length is 0x{length:X}");
        }

        return handlers.Open(this);
    }
}
