namespace CosmosKernel.Acpi.Objects;

/// <summary>A CPU as older firmware declares it. The id is that of its MADT entry.</summary>
internal sealed class AmlProcessor(byte id, uint blockAddress, byte blockLength) : AmlObject(AmlType.Processor)
{
    public byte Id => id;

    public uint BlockAddress => blockAddress;

    public byte BlockLength => blockLength;
}
