using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Tests.Host.Acpi;

/// <summary>Configuration space with the functions that a test adds.</summary>
internal sealed class SimulatedPci : IPciConfiguration
{
    private readonly Dictionary<PciAddress, byte[]> _functions = [];

    /// <summary>For an offset, the bits that writes cannot change.</summary>
    public Dictionary<int, uint> ReadOnlyBits { get; } = [];

    public List<string> Writes { get; } = [];

    public byte[] Add(PciAddress address, byte headerType = 0)
    {
        byte[] registers = _functions[address] = new byte[256];
        (registers[PciRegister.VendorId], registers[PciRegister.VendorId + 1], registers[PciRegister.HeaderType]) = (0x86, 0x80, headerType);
        return registers;
    }

    public void AddBridge(PciAddress address, byte secondaryBus) => Add(address, headerType: 1)[PciRegister.SecondaryBus] = secondaryBus;

    public uint Read(PciAddress address, int offset, int size) =>
        (uint)(_functions.TryGetValue(address, out byte[] registers) ? Bits.ReadBytes(registers, offset, size) : Bits.Mask(8 * size));

    public void Write(PciAddress address, int offset, int size, uint value)
    {
        Writes.Add($"{address} {offset:X}={value:X}");
        if (_functions.TryGetValue(address, out byte[] registers))
        {
            uint kept = ReadOnlyBits.GetValueOrDefault(offset);
            Bits.Write(registers, 8 * offset, 8 * size, (Read(address, offset, size) & kept) | (value & ~kept));
        }
    }
}
