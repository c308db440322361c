using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Devices;

namespace Cosmos.HAL;

/// <summary>One PCI function. Each property reads its register anew.</summary>
public class PCIDevice
{
    private const int BarCount = 6;
    private const int StatusRegister = 0x06;
    private const int RevisionRegister = 0x08;

    private readonly PciFunction _function;

    public PCIDevice(uint bus, uint slot, uint function)
        : this(new PciFunction(PciConfiguration.Instance, new PciAddress((byte)bus, (byte)slot, (byte)function), bridge: null))
    {
    }

    internal PCIDevice(PciFunction function) => _function = function;

    public enum PCIHeaderType : byte
    {
        Normal,
        Bridge,
        Cardbus,
    }

    public enum PCIInterruptPIN : byte
    {
        None,
        INTA,
        INTB,
        INTC,
        INTD,
    }

    public uint bus => _function.Address.Bus;

    public uint slot => _function.Address.Device;

    public uint function => _function.Address.Function;

    public ushort VendorID => _function.VendorId;

    public ushort DeviceID => _function.DeviceId;

    public bool DeviceExists => VendorID != ushort.MaxValue;

    public byte ClassCode => _function.Class;

    public byte Subclass => _function.Subclass;

    public byte ProgIF => _function.ProgrammingInterface;

    public byte RevisionID => _function.Read8(RevisionRegister);

    public byte SecondaryBusNumber => _function.Read8(PciRegister.SecondaryBus);

    public ushort Status => _function.Read16(StatusRegister);

    public ushort Command { get => _function.Read16(PciRegister.Command); set => _function.Write16(PciRegister.Command, value); }

    public PCIHeaderType HeaderType => (PCIHeaderType)(_function.Read8(PciRegister.HeaderType) & ~PciRegister.MultiFunction);

    public byte InterruptLine => _function.Read8(PciRegister.InterruptLine);

    public PCIInterruptPIN InterruptPIN => (PCIInterruptPIN)_function.Read8(PciRegister.InterruptPin);

    public uint BAR0 => _function.Read32(PciRegister.FirstBar);

    public PCIBaseAddressBar[] BaseAddressBar =>
    [
        .. from index in Enumerable.Range(0, BarCount)
           select new PCIBaseAddressBar(_function.Read32(PciRegister.FirstBar + (index * sizeof(uint)))),
    ];

    public bool Claimed { get; set; }

    public byte ReadRegister8(byte aRegister) => _function.Read8(aRegister);

    public ushort ReadRegister16(byte aRegister) => (ushort)Read(aRegister, sizeof(ushort));

    public uint ReadRegister32(byte aRegister) => Read(aRegister, sizeof(uint));

    public void WriteRegister8(byte aRegister, byte value) => _function.Write8(aRegister, value);

    public void WriteRegister16(byte aRegister, ushort value) => Write(aRegister, sizeof(ushort), value);

    public void WriteRegister32(byte aRegister, uint value) => Write(aRegister, sizeof(uint), value);

    public void EnableDevice() => EnableMemory(true);

    public void EnableMemory(bool enable) => Switch(PciCommand.Ports | PciCommand.Memory | PciCommand.BusMaster, enable);

    public void EnableBusMaster(bool enable) => Switch(PciCommand.BusMaster, enable);

    // Cosmos takes any offset, where the kit refuses one that is not aligned.
    private uint Read(byte register, int size) => PciConfiguration.Instance.Read(_function.Address, register, size);

    private void Write(byte register, int size, uint value) => PciConfiguration.Instance.Write(_function.Address, register, size, value);

    private void Switch(PciCommand bits, bool isOn) => Command = (ushort)(isOn ? Command | (int)bits : Command & ~(int)bits);

    public class DeviceClass
    {
        public static string GetDeviceString(PCIDevice device) => PciNames.Describe(device._function);

        public static string GetTypeString(PCIDevice device) => PciNames.ClassOf(device.ClassCode, device.Subclass);
    }
}
