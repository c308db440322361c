using System.Text;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Resources;

/// <summary>An undecoded descriptor. Offsets count from its first byte, as in the tables of ACPI 6.5, section 6.4.</summary>
internal readonly record struct Descriptor(ResourceType Type, ArraySegment<byte> Bytes)
{
    public const int LargeFlag = 0x80;
    public const int LargeHeader = 3;

    private const int Memory24Unit = 256;
    private const int FixedPortMask = 0x3FF;

    public Resource Decode() => Type switch
    {
        ResourceType.Irq when Bytes.Count > 3 => new InterruptResource(SetBits(Word(1)), IsEdge: Flag(3, 0), IsActiveLow: Flag(3, 3), IsShared: Flag(3, 4)),
        ResourceType.Irq => new InterruptResource(SetBits(Word(1)), IsEdge: true, IsActiveLow: false, IsShared: false),
        ResourceType.Interrupt => new InterruptResource(List(5, Byte(4), sizeof(uint)), IsEdge: Flag(3, 1), IsActiveLow: Flag(3, 2), IsShared: Flag(3, 3)),
        ResourceType.Dma => new DmaResource(SetBits(Byte(1))),
        ResourceType.FixedDma => new DmaResource([Word(3)]),
        ResourceType.Ports => new RangeResource(RangeKind.Ports, Minimum: Word(2), Maximum: Word(4), Length: Byte(7)),
        ResourceType.FixedPorts => new RangeResource(RangeKind.Ports, Word(1) & FixedPortMask, Word(1) & FixedPortMask, Length: Byte(3)),
        ResourceType.Memory24 => new RangeResource(RangeKind.Memory, Word(4) * Memory24Unit, Word(6) * Memory24Unit, Length: Word(10) * Memory24Unit),
        ResourceType.Memory32 => new RangeResource(RangeKind.Memory, Minimum: DWord(4), Maximum: DWord(8), Length: DWord(16)),
        ResourceType.FixedMemory32 => new RangeResource(RangeKind.Memory, Minimum: DWord(4), Maximum: DWord(4), Length: DWord(8)),
        ResourceType.WordSpace => Space(granularity: 6, sizeof(ushort)),
        ResourceType.DWordSpace => Space(granularity: 6, sizeof(uint)),
        ResourceType.QWordSpace => Space(granularity: 6, sizeof(ulong)),
        ResourceType.ExtendedSpace => Space(granularity: 8, sizeof(ulong)),
        ResourceType.Register => new RegisterResource(GenericAddress.Parse(Slice(LargeHeader, GenericAddress.Size))),
        ResourceType.Gpio => new ConnectionResource("GPIO", Text((int)Word(17)), List((int)Word(14), ((int)Word(17) - (int)Word(14)) / sizeof(ushort), sizeof(ushort))),
        ResourceType.SerialBus => SerialBus(),
        _ => new OtherResource(Type, [.. Bytes[((int)Type >= LargeFlag ? LargeHeader : 1)..]]),
    };

    private static uint[] SetBits(uint mask) => [.. Enumerable.Range(0, sizeof(ushort) * Bits.PerByte).Where(bit => ((mask >> bit) & 1) != 0).Select(bit => (uint)bit)];

    private RangeResource Space(int granularity, int size) => new(
        (RangeKind)Byte(3),
        Minimum: Number(granularity + size, size),
        Maximum: Number(granularity + (2 * size), size),
        Translation: Number(granularity + (3 * size), size),
        Length: Number(granularity + (4 * size), size),
        IsWindow: !Flag(4, 0));

    private ConnectionResource SerialBus()
    {
        string controller = Text(12 + (int)Word(10));
        return Byte(5) switch
        {
            1 => new ConnectionResource("I2C", controller, [Word(16)]),
            2 => new ConnectionResource("SPI", controller, [Word(19)]),
            3 => new ConnectionResource("UART", controller, []),
            4 => new ConnectionResource("CSI-2", controller, []),
            _ => new ConnectionResource("serial bus", controller, []),
        };
    }

    private uint[] List(int offset, int count, int size)
    {
        uint[] numbers = new uint[Slice(offset, count * size).Length / size];
        for (int index = 0; index < count; index++)
        {
            numbers[index] = (uint)Number(offset + (index * size), size);
        }

        return numbers;
    }

    private string Text(int offset) => Encoding.Latin1.GetString(Slice(offset, Bytes.Count - offset)).Split('\0')[0];

    private bool Flag(int offset, int bit) => ((Byte(offset) >> bit) & 1) != 0;

    private byte Byte(int offset) => (byte)Number(offset, sizeof(byte));

    private uint Word(int offset) => (uint)Number(offset, sizeof(ushort));

    private uint DWord(int offset) => (uint)Number(offset, sizeof(uint));

    private ulong Number(int offset, int size) => Bits.ReadBytes(Slice(offset, size), 0, size);

    private ReadOnlySpan<byte> Slice(int offset, int length) => length >= 0 && offset + length <= Bytes.Count
        ? Bytes.AsSpan(offset, length)
        : throw new AcpiException($"the resource descriptor at offset {Bytes.Offset} is too short for its type, {Type}");
}
