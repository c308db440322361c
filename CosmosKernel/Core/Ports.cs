using System.Runtime;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CosmosKernel.Core;

/// <summary>The x86 I/O ports. A single access is a plain call, unknown to the collector, so a prologue may make it.</summary>
internal static partial class Ports
{
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_read8")]
    public static extern byte Read8(ushort port);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_write8")]
    public static extern void Write8(ushort port, byte value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_read16")]
    public static extern ushort Read16(ushort port);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_write16")]
    public static extern void Write16(ushort port, ushort value);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_read32")]
    public static extern uint Read32(ushort port);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport(NucleusGate.Library, "port_write32")]
    public static extern void Write32(ushort port, uint value);

    public static void Read16(ushort port, Span<ushort> words) => ReadWords(port, words, (nuint)words.Length);

    public static void Write16(ushort port, ReadOnlySpan<ushort> words) => WriteWords(port, words, (nuint)words.Length);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_read_words")]
    private static partial void ReadWords(ushort port, Span<ushort> words, nuint count);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_write_words")]
    private static partial void WriteWords(ushort port, ReadOnlySpan<ushort> words, nuint count);
}
