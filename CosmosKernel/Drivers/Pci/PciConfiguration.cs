using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers.Pci;

/// <summary>This machine's configuration space.</summary>
internal sealed class PciConfiguration : IPciConfiguration
{
    private const ushort AddressPort = 0xCF8;
    private const ushort DataPort = 0xCFC;
    private const uint AddressEnable = 1u << 31;

    private readonly Lock _portLock = new();

    public static PciConfiguration Instance { get; } = new();

    public uint Read(PciAddress address, int offset, int size)
    {
        lock (_portLock)
        {
            ushort port = Select(address, offset);
            return size switch { 1 => Ports.Read8(port), 2 => Ports.Read16(port), _ => Ports.Read32(port) };
        }
    }

    public void Write(PciAddress address, int offset, int size, uint value)
    {
        lock (_portLock)
        {
            ushort port = Select(address, offset);
            switch (size)
            {
                case 1: Ports.Write8(port, (byte)value); break;
                case 2: Ports.Write16(port, (ushort)value); break;
                default: Ports.Write32(port, value); break;
            }
        }
    }

    private static ushort Select(PciAddress address, int offset)
    {
        Ports.Write32(AddressPort, AddressEnable | (uint)((address.Bus << 16) | (address.Device << 11) | (address.Function << 8) | (offset & ~3)));
        return (ushort)(DataPort + (offset & 3));
    }
}
