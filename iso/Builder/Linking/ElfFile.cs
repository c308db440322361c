using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Linking;

/// <summary>Reads what ld.lld wrote: a little-endian ELF64 executable.</summary>
internal sealed class ElfFile(byte[] bytes)
{
    private const uint LoadSegment = 1;
    private const uint SymbolTableSection = 2;
    private const ulong ExecutableSection = 4;
    private const byte SymbolTypeMask = 0xf;
    private const byte FunctionSymbol = 2;
    private const byte UntypedSymbol = 0;

    /// <summary>No kernel comes near this; a linker script that scatters its segments does.</summary>
    private const ulong LargestImage = 1 << 30;

    private Header FileHeader => MemoryMarshal.Read<Header>(bytes);

    public LoadImage Flatten()
    {
        Segment[] segments = [.. Table<Segment>(FileHeader.SegmentTable, FileHeader.SegmentCount).Where(segment => segment.Type == LoadSegment)];
        if (segments.Length == 0 || segments.MinBy(segment => segment.Address) is not { Offset: 0 } first)
        {
            throw new BuildException(ErrorCode.BadInput, "The linker script must put the ELF headers at the start of the lowest loadable segment.");
        }

        ulong memorySize = segments.Max(segment => segment.Address - first.Address + segment.MemorySize);
        if (memorySize > LargestImage)
        {
            throw new BuildException(ErrorCode.BadInput, $"The kernel's segments span {memorySize} bytes; the limit is {LargestImage}.");
        }

        Segment[] stored = [.. segments.Where(segment => segment.FileSize > 0)];
        byte[] flat = new byte[stored.Max(segment => segment.Address - first.Address + segment.FileSize)];
        foreach (Segment segment in stored)
        {
            bytes.AsSpan((int)segment.Offset, (int)segment.FileSize).CopyTo(flat.AsSpan((int)(segment.Address - first.Address)));
        }

        return new LoadImage(first.Address, flat, (uint)memorySize);
    }

    /// <summary>The functions and assembly labels by address, one name for each address.</summary>
    public IReadOnlyList<ElfSymbol> Functions()
    {
        Section[] sections = Table<Section>(FileHeader.SectionTable, FileHeader.SectionCount);
        return
        [
            .. from table in sections
               where table.Type == SymbolTableSection
               from symbol in Table<Symbol>(table.Offset, (int)table.Size / Marshal.SizeOf<Symbol>())
               where (symbol.Info & SymbolTypeMask) is FunctionSymbol or UntypedSymbol
                   && symbol.Section < sections.Length
                   && (sections[symbol.Section].Flags & ExecutableSection) != 0
                   && symbol.Value >= sections[symbol.Section].Address
               group new ElfSymbol(ReadName(sections[table.Link].Offset + symbol.Name), symbol.Value, symbol.Size) by symbol.Value into aliases
               orderby aliases.Key
               select aliases.MaxBy(alias => (alias.Size, alias.Name.Length)),
        ];
    }

    private T[] Table<T>(ulong offset, int count)
        where T : struct => MemoryMarshal.Cast<byte, T>(bytes.AsSpan((int)offset))[..count].ToArray();

    private string ReadName(ulong offset)
    {
        Span<byte> rest = bytes.AsSpan((int)offset);
        return Encoding.UTF8.GetString(rest[..rest.IndexOf((byte)0)]);
    }

    [StructLayout(LayoutKind.Explicit)]
    private readonly record struct Header(
        [field: FieldOffset(32)] ulong SegmentTable,
        [field: FieldOffset(40)] ulong SectionTable,
        [field: FieldOffset(56)] ushort SegmentCount,
        [field: FieldOffset(60)] ushort SectionCount);

    private readonly record struct Segment(uint Type, uint Flags, ulong Offset, ulong Address, ulong PhysicalAddress, ulong FileSize, ulong MemorySize, ulong Alignment);

    private readonly record struct Section(uint Name, uint Type, ulong Flags, ulong Address, ulong Offset, ulong Size, uint Link, uint Info, ulong Alignment, ulong EntrySize);

    private readonly record struct Symbol(uint Name, byte Info, byte Other, ushort Section, ulong Value, ulong Size);
}
