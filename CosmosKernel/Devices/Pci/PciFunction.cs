using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Devices;

/// <summary>
/// One function of a PCI device, and its configuration space. An offset there is below 4096 and a multiple of the access's size;
/// on a machine without PCI Express, those from 256 on read as all ones.
/// </summary>
public sealed class PciFunction
{
    internal const int BarCount = PciBars.MostBars;

    private const int SpaceSize = 4096;
    private const int StatusRegister = 0x06;
    private const int RevisionRegister = 0x08;
    private const int CapabilitiesRegister = 0x34;
    private const ushort HasCapabilities = 1 << 4;
    private const int FirstCapability = 0x40;
    private const int FirstExtendedCapability = 0x100;
    private const int PointerMask = 0xFFC;
    private const int ExtendedPointerShift = 20;

    private readonly IPciConfiguration _configuration;
    private readonly Lazy<PciBar?[]> _bars;
    private readonly Lock _commandLock = new();
    private string? _driverName;

    internal PciFunction(IPciConfiguration configuration, PciAddress address, PciFunction? bridge)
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

    /// <summary>Who made it, such as 0x8086 for Intel.</summary>
    public ushort VendorId { get; }

    /// <summary>The vendor's number for it.</summary>
    public ushort DeviceId { get; }

    /// <summary>The vendor's number for its version.</summary>
    public byte Revision => Read8(RevisionRegister);

    /// <summary>Its kind, such as 0x01 for mass storage.</summary>
    public byte Class { get; }

    /// <summary>Its kind within the class.</summary>
    public byte Subclass { get; }

    /// <summary>Which standard set of registers it has, within the subclass.</summary>
    public byte ProgrammingInterface => Read8(PciRegister.ProgrammingInterface);

    /// <summary>The name of its driver, or null while it has none.</summary>
    public string? DriverName => Volatile.Read(ref _driverName);

    internal PciAddress Address { get; }

    /// <summary>The bridge that it lies behind, or null on a root bus.</summary>
    internal PciFunction? Bridge { get; }

    internal bool IsBridge { get; }

    /// <summary>The kind of message by which it interrupts, if its driver has chosen one.</summary>
    internal InterruptKinds MessageKind { get; set; }

    /// <summary>0 for INTA to 3 for INTD, or null if it raises no interrupt by a pin.</summary>
    internal int? InterruptPin => Read8(PciRegister.InterruptPin) is >= 1 and <= 4 and byte pin ? pin - 1 : null;

    /// <summary>The bridges from the root bus down, and then this function.</summary>
    internal IReadOnlyList<PciAddress> Path => [.. Bridge?.Path ?? [], Address];

    private PciCommand Command
    {
        get => (PciCommand)Read16(PciRegister.Command);
        set => Write16(PciRegister.Command, (ushort)value);
    }

    /// <summary>Reads 8 bits of the configuration space.</summary>
    public byte Read8(int offset) => (byte)Read(offset, sizeof(byte));

    /// <summary>Reads 16 bits of the configuration space.</summary>
    public ushort Read16(int offset) => (ushort)Read(offset, sizeof(ushort));

    /// <summary>Reads 32 bits of the configuration space.</summary>
    public uint Read32(int offset) => Read(offset, sizeof(uint));

    /// <summary>Writes 8 bits of the configuration space.</summary>
    public void Write8(int offset, byte value) => Write(offset, sizeof(byte), value);

    /// <summary>Writes 16 bits of the configuration space.</summary>
    public void Write16(int offset, ushort value) => Write(offset, sizeof(ushort), value);

    /// <summary>Writes 32 bits of the configuration space.</summary>
    public void Write32(int offset, uint value) => Write(offset, sizeof(uint), value);

    /// <summary>One of the six base address registers, or null if it is unused or the upper half of another.</summary>
    /// <remarks>The first call measures them all, for which the function stops answering for a moment.</remarks>
    public PciBar? GetBar(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, BarCount);
        return _bars.Value[index];
    }

    /// <summary>The offsets of the capabilities that have an id, in the device's order.</summary>
    public IReadOnlyList<int> FindCapabilities(byte id)
    {
        int first = (Read16(StatusRegister) & HasCapabilities) != 0 ? Read8(CapabilitiesRegister) : 0;
        return Follow(first, FirstCapability, offset => Read8(offset + 1)).FindAll(offset => Read8(offset) == id);
    }

    /// <summary>The offsets of the PCI Express extended capabilities that have an id.</summary>
    public IReadOnlyList<int> FindExtendedCapabilities(ushort id)
    {
        int first = Read32(FirstExtendedCapability) is 0 or uint.MaxValue ? 0 : FirstExtendedCapability;
        List<int> all = Follow(first, FirstExtendedCapability, offset => (int)(Read32(offset) >> ExtendedPointerShift));
        return all.FindAll(offset => Read16(offset) == id);
    }

    /// <summary>Its address, such as <c>00:1f.2</c>.</summary>
    public override string ToString() => Address.ToString();

    internal bool TryReserve(string driverName) => Interlocked.CompareExchange(ref _driverName, driverName, null) is null;

    internal void Release() => Volatile.Write(ref _driverName, null);

    /// <summary>Lets the function decode its ranges and raise its interrupt pin.</summary>
    internal void Enable()
    {
        Switch(PciCommand.Ports | PciCommand.Memory, isOn: true);
        Switch(PciCommand.InterruptDisable, isOn: false);
    }

    /// <summary>Lets the function do DMA, which every bridge above it must pass on.</summary>
    internal void EnableBusMastering()
    {
        Switch(PciCommand.BusMaster, isOn: true);
        Bridge?.EnableBusMastering();
    }

    internal void Switch(PciCommand bits, bool isOn)
    {
        lock (_commandLock)
        {
            Command = isOn ? Command | bits : Command & ~bits;
        }
    }

    /// <summary>A faulty device's list may run in a circle.</summary>
    private static List<int> Follow(int first, int lowest, Func<int, int> next)
    {
        List<int> offsets = [];
        for (int offset = first & PointerMask; offset >= lowest && !offsets.Contains(offset); offset = next(offset) & PointerMask)
        {
            offsets.Add(offset);
        }

        return offsets;
    }

    private static int Checked(int offset, int size) => offset is >= 0 and < SpaceSize && offset % size == 0
        ? offset
        : throw new ArgumentOutOfRangeException(nameof(offset), offset, $"It must be below {SpaceSize}, and a multiple of {size}.");

    private uint Read(int offset, int size) => _configuration.Read(Address, Checked(offset, size), size);

    private void Write(int offset, int size, uint value) => _configuration.Write(Address, Checked(offset, size), size, value);

    private PciBar?[] MeasureBars()
    {
        lock (_commandLock)
        {
            PciCommand command = Command;
            Command = command & ~(PciCommand.Ports | PciCommand.Memory);
            PciBar?[] bars = PciBars.Measure(this);
            Command = command;
            return bars;
        }
    }
}
