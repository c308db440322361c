namespace CosmosKernel.Acpi.Hardware;

/// <summary>PCI configuration space. A size is 1, 2 or 4 bytes, and what does not exist reads as all ones.</summary>
internal interface IPciConfiguration
{
    uint Read(PciAddress address, int offset, int size);

    void Write(PciAddress address, int offset, int size, uint value);
}
