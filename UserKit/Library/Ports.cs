using System.Runtime.InteropServices;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.UserKit;

/// <summary>
/// The x86 I/O ports. A program has only those that <c>run --ports</c> granted it. The processor checks each access, every byte of it,
/// and a denied one ends the program.
/// </summary>
public static class Ports
{
    /// <summary>Reads one port.</summary>
    public static byte Read8(ushort port) => In8(port);

    /// <summary>Reads a port and the next.</summary>
    public static ushort Read16(ushort port) => In16(port);

    /// <summary>Reads a port and the next three.</summary>
    public static uint Read32(ushort port) => In32(port);

    /// <summary>Writes one port.</summary>
    public static void Write8(ushort port, byte value) => Out8(port, value);

    /// <summary>Writes a port and the next.</summary>
    public static void Write16(ushort port, ushort value) => Out16(port, value);

    /// <summary>Writes a port and the next three.</summary>
    public static void Write32(ushort port, uint value) => Out32(port, value);

    [DllImport(SystemCall.Library, EntryPoint = "port_read8"), SuppressGCTransition]
    private static extern byte In8(ushort port);

    [DllImport(SystemCall.Library, EntryPoint = "port_read16"), SuppressGCTransition]
    private static extern ushort In16(ushort port);

    [DllImport(SystemCall.Library, EntryPoint = "port_read32"), SuppressGCTransition]
    private static extern uint In32(ushort port);

    [DllImport(SystemCall.Library, EntryPoint = "port_write8"), SuppressGCTransition]
    private static extern void Out8(ushort port, byte value);

    [DllImport(SystemCall.Library, EntryPoint = "port_write16"), SuppressGCTransition]
    private static extern void Out16(ushort port, ushort value);

    [DllImport(SystemCall.Library, EntryPoint = "port_write32"), SuppressGCTransition]
    private static extern void Out32(ushort port, uint value);
}
