using CosmosKernel.Abi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Tables;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>This machine's configuration space: by the ports that every PC has, and beyond their reach by the MCFG's memory.</summary>
internal sealed class PciConfiguration : IPciConfiguration
{
    private const ushort AddressPort = 0xCF8;
    private const ushort DataPort = 0xCFC;
    private const uint AddressEnable = 1u << 31;
    private const int BytesByPorts = 256;

    private readonly Lock _portLock = new();
    private readonly PhysicalMemory _memory = new(Caching.Uncached);
    private readonly Lazy<McfgWindow[]> _windows =
        new(() => [.. MachineAcpi.Tables.Where(table => table.Signature == "MCFG").SelectMany(McfgWindow.Parse)]);

    public static PciConfiguration Instance { get; } = new();

    /// <summary>Whether anything answers on the first bus. It waits for nothing.</summary>
    public static bool HasBus() => PciScanner.Scan(Instance, [default]).Count > 0;

    public uint Read(PciAddress address, int offset, int size)
    {
        if (!PortsReach(address, offset))
        {
            uint allOnes = uint.MaxValue >> (8 * (sizeof(uint) - size));
            return Locate(address, offset) is { } location ? (uint)_memory.Read(location, size) : allOnes;
        }

        lock (_portLock)
        {
            return (uint)PortSpace.Instance.Read(Select(address, offset), size);
        }
    }

    public void Write(PciAddress address, int offset, int size, uint value)
    {
        if (PortsReach(address, offset))
        {
            lock (_portLock)
            {
                PortSpace.Instance.Write(Select(address, offset), size, value);
            }
        }
        else if (Locate(address, offset) is { } location)
        {
            _memory.Write(location, size, value);
        }
    }

    private static bool PortsReach(PciAddress address, int offset) => address.Segment == 0 && offset < BytesByPorts;

    private static ushort Select(PciAddress address, int offset)
    {
        int register = (address.Bus << 16) | (address.Device << 11) | (address.Function << 8) | (offset & ~3);
        Ports.Write32(AddressPort, AddressEnable | (uint)register);
        return (ushort)(DataPort + (offset & 3));
    }

    private ulong? Locate(PciAddress address, int offset) =>
        _windows.Value.Select(window => window.Locate(address)).FirstOrDefault(start => start is not null) + (ulong)offset;
}
