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
    private const int PlatformRuntimeMessage = 26;
    private const int FixedHardwareMessage = 256;

    public OperationRegion Region => region;

    /// <summary>For GPIO, the index of its first pin in the connection's list.</summary>
    public int FirstPin { get; init; }

    private bool IsPins => region.Space == RegionSpace.GeneralPurposeIO;

    public override AmlValue Read(Evaluation evaluation) =>
        RegionHandlers.CarriesMessages(region.Space) ? Transfer(evaluation, TransferDirection.Read, []) : base.Read(evaluation);

    public override AmlValue Write(Evaluation evaluation, AmlValue value)
    {
        if (!RegionHandlers.CarriesMessages(region.Space))
        {
            return base.Write(evaluation, value);
        }

        AmlType expected = IsPins ? AmlType.Integer : AmlType.Buffer;
        if (value.Type != expected)
        {
            throw new AcpiException(AmlError.OperandType, $"a field of {region} takes the type {expected}, not {value.Type}");
        }

        AmlValue reply = Transfer(evaluation, TransferDirection.Write, evaluation.Converter.ToBuffer(value).Bytes);
        return IsPins ? value : reply;
    }

    protected override ulong ReadUnit(Evaluation evaluation, ulong offset) =>
        region.Read(evaluation.Namespace.Handlers, offset, Access.Size);

    protected override void WriteUnit(Evaluation evaluation, ulong offset, ulong value) =>
        region.Write(evaluation.Namespace.Handlers, offset, Access.Size, value);

    private int SerialDataLength(TransferDirection direction) => (SerialProtocol)Access.Protocol switch
    {
        SerialProtocol.Quick => 0,
        SerialProtocol.SendReceive or SerialProtocol.Byte => sizeof(byte),
        SerialProtocol.Word or SerialProtocol.ProcessCall => sizeof(ushort),
        SerialProtocol.Block or SerialProtocol.Bytes or SerialProtocol.BlockProcessCall or SerialProtocol.RawBytes => byte.MaxValue,
        SerialProtocol.RawProcessBytes when direction == TransferDirection.Write => byte.MaxValue,
        _ => throw new AcpiException(AmlError.Protocol, $"the attribute 0x{Access.Protocol:X} does not suit this access to {region}"),
    };

    private int MessageLength(TransferDirection direction) => region.Space switch
    {
        RegionSpace.GeneralPurposeIO => sizeof(ulong),
        RegionSpace.SMBus => MessageHeader + SMBusData,
        RegionSpace.Ipmi => MessageHeader + IpmiData,
        RegionSpace.PlatformRuntime => PlatformRuntimeMessage,
        RegionSpace.FunctionalFixedHardware => FixedHardwareMessage,
        _ => MessageHeader + SerialDataLength(direction),
    };

    private AmlValue Transfer(Evaluation evaluation, TransferDirection direction, ReadOnlySpan<byte> request)
    {
        using var hold = new FieldHold(evaluation, Access);
        byte[] message = new byte[MessageLength(direction)];
        request[..Math.Min(request.Length, message.Length)].CopyTo(message);
        evaluation.Namespace.Handlers.BusOf(region).Transfer(this, direction, message);
        return IsPins ? Bits.Read(message, 0, Math.Min(BitLength, Bits.PerWord)) : new AmlBuffer(message);
    }
}
