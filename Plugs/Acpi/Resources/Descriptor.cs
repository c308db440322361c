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

    public Resource Decode()
    {
        Resource resource = Type switch
        {
            ResourceType.Irq when Bytes.Count > 3 => Lines(SetBits(Word(1)), edgeBit: 0, activeLowBit: 3, sharedBit: 4),
            ResourceType.Irq => new InterruptResource(SetBits(Word(1)), isEdge: true, isActiveLow: false, isShared: false),
            ResourceType.Interrupt => Lines(List(5, Byte(4), sizeof(uint)), edgeBit: 1, activeLowBit: 2, sharedBit: 3),
            ResourceType.Dma => new DmaResource(SetBits(Byte(1))),
            ResourceType.FixedDma => new DmaResource([Word(3)]),
            ResourceType.Ports => new RangeResource(RangeKind.Ports, minimum: Word(2), maximum: Word(4), length: Byte(7)),
            ResourceType.FixedPorts => Fixed(RangeKind.Ports, start: Word(1) & FixedPortMask, length: Byte(3)),
            ResourceType.Memory24 => Memory24(),
            ResourceType.Memory32 => new RangeResource(RangeKind.Memory, minimum: DWord(4), maximum: DWord(8), length: DWord(16)),
            ResourceType.FixedMemory32 => Fixed(RangeKind.Memory, start: DWord(4), length: DWord(8)),
            ResourceType.WordSpace => Space(granularity: 6, sizeof(ushort)),
            ResourceType.DWordSpace => Space(granularity: 6, sizeof(uint)),
            ResourceType.QWordSpace => Space(granularity: 6, sizeof(ulong)),
            ResourceType.ExtendedSpace => Space(granularity: 8, sizeof(ulong)),
            ResourceType.Register => Register(),
            ResourceType.Gpio => Gpio(),
            ResourceType.SerialBus => SerialBus(),
            _ => new OtherResource(Type),
        };
        resource.Data = Bytes.ToArray();
        return resource;
    }

    private static uint[] SetBits(uint mask) =>
        [.. Enumerable.Range(0, sizeof(ushort) * Bits.PerByte).Where(bit => ((mask >> bit) & 1) != 0).Select(bit => (uint)bit)];

    private static RangeResource Fixed(RangeKind kind, ulong start, ulong length) => new(kind, start, start, length);

    private InterruptResource Lines(uint[] numbers, int edgeBit, int activeLowBit, int sharedBit) =>
        new(numbers, Flag(3, edgeBit), Flag(3, activeLowBit), Flag(3, sharedBit));

    private RangeResource Memory24() =>
        new(RangeKind.Memory, minimum: Word(4) * Memory24Unit, maximum: Word(6) * Memory24Unit, length: Word(10) * Memory24Unit);

    private RangeResource Space(int granularity, int size) => new(
        (RangeKind)Byte(3),
        minimum: Number(granularity + size, size),
        maximum: Number(granularity + (2 * size), size),
        length: Number(granularity + (4 * size), size))
    {
        Translation = Number(granularity + (3 * size), size),
        IsWindow = !Flag(4, 0),
    };

    private RegisterResource Register()
    {
        var register = GenericAddress.Parse(Slice(LargeHeader, GenericAddress.Size));
        return new RegisterResource(register.Space, register.Address, register.BitOffset, register.BitWidth);
    }

    private ConnectionResource Gpio()
    {
        int pins = (int)Word(14);
        int controller = (int)Word(17);
        return new ConnectionResource("GPIO", Text(controller), List(pins, (controller - pins) / sizeof(ushort), sizeof(ushort)));
    }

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
