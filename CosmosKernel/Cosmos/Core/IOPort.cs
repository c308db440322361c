using CosmosKernel.Core;

namespace Cosmos.Core;

/// <summary>The I/O ports: static in later releases of Cosmos, an object for each port in earlier ones.</summary>
public class IOPort(ushort aPort) : IOPortBase(aPort)
{
    /// <summary>The port of the firmware's progress codes. Writing to it takes about a microsecond.</summary>
    private const ushort DelayPort = 0x80;

    public IOPort(ushort aBase, ushort aOffset)
        : this((ushort)(aBase + aOffset))
    {
    }

    public byte Byte { get => Read8(Port); set => Write8(Port, value); }

    public ushort Word { get => Read16(Port); set => Write16(Port, value); }

    public uint DWord { get => Read32(Port); set => Write32(Port, value); }

    public static byte Read8(int aPort) => Ports.Read8((ushort)aPort);

    public static ushort Read16(int aPort) => Ports.Read16((ushort)aPort);

    public static uint Read32(int aPort) => Ports.Read32((ushort)aPort);

    public static void Write8(int aPort, byte aData) => Ports.Write8((ushort)aPort, aData);

    public static void Write16(int aPort, ushort aData) => Ports.Write16((ushort)aPort, aData);

    public static void Write32(int aPort, uint aData) => Ports.Write32((ushort)aPort, aData);

    /// <summary>Reads words, as a disk's data port gives them.</summary>
    public static void Read8(int aPort, byte[] aData) => Ports.Read16((ushort)aPort, global::System.Runtime.InteropServices.MemoryMarshal.Cast<byte, ushort>(aData.AsSpan()));

    public static void Read16(int aPort, ushort[] aData) => Ports.Read16((ushort)aPort, aData);

    public static void Wait() => Write8(DelayPort, 0);

    public void Read8(byte[] aData) => Read8(Port, aData);

    public void Read16(ushort[] aData) => Read16(Port, aData);
}
