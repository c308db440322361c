using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field of an operation region.</summary>
internal sealed class RegionField(OperationRegion region, FieldAccess access, long bitOffset, int bitLength)
    : FieldUnit(AmlType.RegionField, access, bitOffset, bitLength)
{
    private const int MessageHeader = 2;
    private const int SMBusData = 32;
    private const int IpmiData = 64;

    public OperationRegion Region => region;

    /// <summary>For GPIO, the index of its first pin in the connection's list.</summary>
    public int FirstPin { get; init; }

    private int MessageLength => region.Space switch
    {
        RegionSpace.GeneralPurposeIO => sizeof(ulong),
        RegionSpace.SMBus => MessageHeader + SMBusData,
        RegionSpace.Ipmi => MessageHeader + IpmiData,
        _ => MessageHeader + (SerialProtocol)Access.Protocol switch
        {
            SerialProtocol.Quick => 0,
            SerialProtocol.SendReceive or SerialProtocol.Byte => sizeof(byte),
            SerialProtocol.Word or SerialProtocol.ProcessCall => sizeof(ushort),
            _ => byte.MaxValue,
        },
    };

    public override AmlValue Read(Evaluation evaluation) =>
        RegionHandlers.CarriesMessages(region.Space) ? Transfer(evaluation, TransferDirection.Read, []) : base.Read(evaluation);

    public override AmlValue Write(Evaluation evaluation, AmlValue value) => RegionHandlers.CarriesMessages(region.Space)
        ? Transfer(evaluation, TransferDirection.Write, evaluation.Converter.ToBuffer(value).Bytes)
        : base.Write(evaluation, value);

    protected override ulong ReadUnit(Evaluation evaluation, ulong offset) => region.Read(evaluation.Namespace.Handlers, offset, Access.Size);

    protected override void WriteUnit(Evaluation evaluation, ulong offset, ulong value) => region.Write(evaluation.Namespace.Handlers, offset, Access.Size, value);

    private AmlValue Transfer(Evaluation evaluation, TransferDirection direction, ReadOnlySpan<byte> request)
    {
        using var hold = new FieldHold(evaluation, Access);
        byte[] message = new byte[MessageLength];
        request[..Math.Min(request.Length, message.Length)].CopyTo(message);
        evaluation.Namespace.Handlers.BusOf(region).Transfer(this, direction, message);
        return region.Space == RegionSpace.GeneralPurposeIO ? Bits.Read(message, 0, Math.Min(BitLength, Bits.PerWord)) : new AmlBuffer(message);
    }
}
