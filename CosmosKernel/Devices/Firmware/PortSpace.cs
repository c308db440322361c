using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>The I/O ports as an address space. Eight bytes take two accesses.</summary>
internal sealed class PortSpace : IAddressSpace
{
    public static PortSpace Instance { get; } = new();

    public ulong Read(ulong address, int size) => size switch
    {
        sizeof(byte) => Ports.Read8(Port(address)),
        sizeof(ushort) => Ports.Read16(Port(address)),
        sizeof(uint) => Ports.Read32(Port(address)),
        _ => Read(address, sizeof(uint)) | (Read(address + sizeof(uint), sizeof(uint)) << 32),
    };

    public void Write(ulong address, int size, ulong value)
    {
        switch (size)
        {
            case sizeof(byte): Ports.Write8(Port(address), (byte)value); break;
            case sizeof(ushort): Ports.Write16(Port(address), (ushort)value); break;
            case sizeof(uint): Ports.Write32(Port(address), (uint)value); break;
            default:
                Write(address, sizeof(uint), value);
                Write(address + sizeof(uint), sizeof(uint), value >> 32);
                break;
        }
    }

    private static ushort Port(ulong address) =>
        address <= ushort.MaxValue ? (ushort)address : throw new AcpiException($"0x{address:X} is not an I/O port");
}
