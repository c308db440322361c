namespace CosmosKernel.Acpi.Hardware;

/// <summary>Registers or memory. A size is 1, 2, 4 or 8 bytes, and a failure is an <see cref="AcpiException"/>.</summary>
internal interface IAddressSpace
{
    ulong Read(ulong address, int size);

    void Write(ulong address, int size, ulong value);
}
