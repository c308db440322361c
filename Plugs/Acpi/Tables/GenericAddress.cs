using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>Where a register is (ACPI 6.5, section 5.2.3.2). Firmware often gets the widths wrong, so callers name the size.</summary>
internal readonly record struct GenericAddress(RegionSpace Space, ulong Address, byte BitWidth = 0, byte BitOffset = 0)
{
    public const int Size = 12;

    public bool Exists => Address != 0;

    public static GenericAddress Parse(ReadOnlySpan<byte> bytes) =>
        new((RegionSpace)bytes[0], Bits.ReadBytes(bytes, 4, sizeof(ulong)), BitWidth: bytes[1], BitOffset: bytes[2]);

    public GenericAddress Plus(int offset) => Exists ? this with { Address = Address + (ulong)offset } : this;

    /// <summary>A register that does not exist reads as zero, and ignores writes.</summary>
    public ulong Read(IAcpiHost host, int size) => Exists ? Open(host).Read(Offset, size) : 0;

    public void Write(IAcpiHost host, int size, ulong value)
    {
        if (Exists)
        {
            Open(host).Write(Offset, size, value);
        }
    }

    public override string ToString() => $"{Space} 0x{Address:X}";

    // In configuration space the address has a word each for the offset, the function and the device on bus 0.
    private ulong Offset => Space == RegionSpace.PciConfig ? (ushort)Address : Address;

    private IAddressSpace Open(IAcpiHost host) => Space switch
    {
        RegionSpace.SystemMemory => host.Memory,
        RegionSpace.SystemIO => host.Ports,
        RegionSpace.PciConfig => new PciFunctionSpace(host.Pci, new PciAddress(0, (byte)(Address >> 32), (byte)(Address >> 16))),
        _ => throw new AcpiException($"a register at {this} is not supported"),
    };
}
