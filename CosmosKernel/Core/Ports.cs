using System.Runtime.InteropServices;

namespace CosmosKernel.Core;

/// <summary>The x86 I/O ports.</summary>
internal static partial class Ports
{
    [LibraryImport(NucleusGate.Library, EntryPoint = "port_read8")]
    [SuppressGCTransition]
    public static partial byte Read8(ushort port);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_write8")]
    [SuppressGCTransition]
    public static partial void Write8(ushort port, byte value);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_read16")]
    [SuppressGCTransition]
    public static partial ushort Read16(ushort port);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_write16")]
    [SuppressGCTransition]
    public static partial void Write16(ushort port, ushort value);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_read32")]
    [SuppressGCTransition]
    public static partial uint Read32(ushort port);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_write32")]
    [SuppressGCTransition]
    public static partial void Write32(ushort port, uint value);

    public static void Read16(ushort port, Span<ushort> words) => ReadWords(port, words, (nuint)words.Length);

    public static void Write16(ushort port, ReadOnlySpan<ushort> words) => WriteWords(port, words, (nuint)words.Length);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_read_words")]
    private static partial void ReadWords(ushort port, Span<ushort> words, nuint count);

    [LibraryImport(NucleusGate.Library, EntryPoint = "port_write_words")]
    private static partial void WriteWords(ushort port, ReadOnlySpan<ushort> words, nuint count);
}
