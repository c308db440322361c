using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Drivers.Pci;

/// <summary>One function of a PCI device.</summary>
internal sealed class PciFunction
{
    private const int DeviceBarCount = 6;
    private const int BridgeBarCount = 2;
    private const uint BarIsPort = 0x1;
    private const uint BarWidthMask = 0x6;
    private const uint BarIs64Bit = 0x4;
    private const uint PortBarFlags = 0x3;
    private const uint MemoryBarFlags = 0xF;

    private readonly IPciConfiguration _configuration;
    private readonly Lazy<PciBar?[]> _bars;

    public PciFunction(IPciConfiguration configuration, PciAddress address, PciFunction? bridge)
    {
        _configuration = configuration;
        _bars = new(MeasureBars);
        Address = address;
        Bridge = bridge;
        VendorId = Read16(PciRegister.VendorId);
        DeviceId = Read16(PciRegister.DeviceId);
        Class = Read8(PciRegister.Class);
        Subclass = Read8(PciRegister.Subclass);
        IsBridge = PciRegister.IsBridge(Read8(PciRegister.HeaderType));
    }

    public PciAddress Address { get; }

    /// <summary>The bridge that it lies behind, or null on a root bus.</summary>
    public PciFunction? Bridge { get; }

    public ushort VendorId { get; }

    public ushort DeviceId { get; }

    public byte Class { get; }

    public byte Subclass { get; }

    public bool IsBridge { get; }

    public byte ProgrammingInterface => Read8(PciRegister.ProgrammingInterface);

    /// <summary>0 for INTA to 3 for INTD, or null if it raises no interrupt by a pin.</summary>
    public int? InterruptPin => Read8(PciRegister.InterruptPin) is >= 1 and <= 4 and byte pin ? pin - 1 : null;

    /// <summary>The bridges from the root bus down, and then this function.</summary>
    public IReadOnlyList<PciAddress> Path => [.. Bridge?.Path ?? [], Address];

    private PciCommand Command
    {
        get => (PciCommand)Read16(PciRegister.Command);
        set => Write16(PciRegister.Command, (ushort)value);
    }

    public byte Read8(int offset) => (byte)_configuration.Read(Address, offset, sizeof(byte));

    public ushort Read16(int offset) => (ushort)_configuration.Read(Address, offset, sizeof(ushort));

    public uint Read32(int offset) => _configuration.Read(Address, offset, sizeof(uint));

    public void Write8(int offset, byte value) => _configuration.Write(Address, offset, sizeof(byte), value);

    public void Write16(int offset, ushort value) => _configuration.Write(Address, offset, sizeof(ushort), value);

    public void Write32(int offset, uint value) => _configuration.Write(Address, offset, sizeof(uint), value);

    /// <summary>
    /// A base address register, or null if it is unused or the upper half of another. The first call stops the function's
    /// decoding for a moment, so make it before using the device.
    /// </summary>
    public PciBar? GetBar(int index) => _bars.Value[index];

    /// <summary>Lets the function decode its ranges and raise its interrupt pin.</summary>
    public void Enable() => Command = (Command | PciCommand.Ports | PciCommand.Memory) & ~PciCommand.InterruptDisable;

    /// <summary>Lets the function do DMA, which every bridge above it must pass on.</summary>
    public void EnableBusMastering()
    {
        Command |= PciCommand.BusMaster;
        Bridge?.EnableBusMastering();
    }

    private PciBar?[] MeasureBars()
    {
        var bars = new PciBar?[DeviceBarCount];
        int count = IsBridge ? BridgeBarCount : DeviceBarCount;
        PciCommand command = Command;
        Command = command & ~(PciCommand.Ports | PciCommand.Memory);
        for (int index = 0; index < count; index++)
        {
            int first = index;
            (ulong address, ulong writable) = Probe(index);
            bool isPort = (address & BarIsPort) != 0;
            if (!isPort && (address & BarWidthMask) == BarIs64Bit && index + 1 < count)
            {
                (ulong upperAddress, ulong upperWritable) = Probe(++index);
                address |= upperAddress << 32;
                writable |= upperWritable << 32;
            }

            ulong flags = isPort ? PortBarFlags : MemoryBarFlags;
            writable &= ~flags;
            if (writable != 0)
            {
                bars[first] = new PciBar(address & ~flags, Length: writable & (~writable + 1), isPort);
            }
        }

        Command = command;
        return bars;
    }

    private (uint Value, uint Writable) Probe(int index)
    {
        int offset = PciRegister.FirstBar + (index * sizeof(uint));
        uint value = Read32(offset);
        Write32(offset, uint.MaxValue);
        uint writable = Read32(offset);
        Write32(offset, value);
        return (value, writable);
    }
}
