namespace CosmosKernel.Acpi.Regions;

/// <summary>Serves SMBus, IPMI, GPIO or serial bus regions, where a field is a command or some pins, not a range of bits.</summary>
internal interface IMessageBus
{
    /// <summary>Does one transaction. The message is a status, a length and data, or for GPIO the pins' bits.</summary>
    void Transfer(RegionField field, TransferDirection direction, Span<byte> message);
}
