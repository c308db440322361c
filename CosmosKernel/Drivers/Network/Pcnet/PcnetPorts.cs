using System.Buffers.Binary;

namespace CosmosKernel.Drivers.Network;

/// <summary>A PCnet's registers, through its ports in their 32-bit mode. CSR0 is left selected, so that it costs one access.</summary>
internal readonly struct PcnetPorts(PortRange ports)
{
    private const int ControlData = 0x10;
    private const int Select = 0x14;
    private const int WideReset = 0x18;
    private const int BusData = 0x1C;
    private const int NarrowReset = 0x14;

    /// <summary>CSR0.</summary>
    public int Status
    {
        get => (ushort)ports.Read32(ControlData);
        set => ports.Write32(ControlData, (uint)value);
    }

    /// <summary>The firmware may have left either mode on. A wide write then chooses the 32-bit one.</summary>
    public void Reset()
    {
        ports.Read32(WideReset);
        ports.Read16(NarrowReset);
        ports.Write32(ControlData, 0);
        ports.Write32(Select, 0);
    }

    public byte[] ReadAddress()
    {
        Span<byte> prom = stackalloc byte[2 * sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(prom, ports.Read32(0));
        BinaryPrimitives.WriteUInt32LittleEndian(prom[sizeof(uint)..], ports.Read32(sizeof(uint)));
        return prom[..Ethernet.AddressLength].ToArray();
    }

    /// <summary>Writes a CSR.</summary>
    public void WriteControl(int register, int value) => Write(ControlData, register, value);

    /// <summary>Writes a BCR.</summary>
    public void WriteBus(int register, int value) => Write(BusData, register, value);

    public int ReadBus(int register)
    {
        ports.Write32(Select, (uint)register);
        int value = (ushort)ports.Read32(BusData);
        ports.Write32(Select, 0);
        return value;
    }

    private void Write(int port, int register, int value)
    {
        ports.Write32(Select, (uint)register);
        ports.Write32(port, (ushort)value);
        ports.Write32(Select, 0);
    }
}
