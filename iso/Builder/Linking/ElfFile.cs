using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Builder.Pipeline;

namespace CosmosKernel.Builder.Linking;

/// <summary>Reads what our own tools wrote: a little-endian ELF64 executable or object file.</summary>
internal sealed class ElfFile(byte[] bytes)
{
    private const uint LoadSegment = 1;
    private const uint SymbolTableSection = 2;
    private const ulong ExecutableSection = 4;
    private const byte SymbolTypeMask = 0xf;
    private const byte FunctionSymbol = 2;
    private const byte UntypedSymbol = 0;
    private const int BindingShift = 4;
    private const byte LocalBinding = 0;
    private const ushort UndefinedSection = 0;

    /// <summary>No kernel comes near this; a linker script that scatters its segments does.</summary>
    private const ulong LargestImage = 1 << 30;

    public static ReadOnlySpan<byte> Magic => "\u007fELF"u8;

    private Header FileHeader => MemoryMarshal.Read<Header>(bytes);

    private Section[] Sections => field ??= Table<Section>(FileHeader.SectionTable, FileHeader.SectionCount);

    public LoadImage Flatten()
    {
        Segment[] segments =
            [.. Table<Segment>(FileHeader.SegmentTable, FileHeader.SegmentCount).Where(segment => segment.Type == LoadSegment)];
        if (segments.Length == 0 || segments.MinBy(segment => segment.Address) is not { Offset: 0 } first)
        {
            throw new BuildException(
                ErrorCode.BadInput, "The linker script must put the ELF headers at the start of the lowest loadable segment.");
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
    /// <param name="onlySection">In an object file every section starts at zero, so only one can be listed.</param>
    public IReadOnlyList<ElfSymbol> Functions(string? onlySection = null)
    {
        Section[] sections = Sections;
        bool IsWanted(Section section) => onlySection is null || NameOf(section) == onlySection;
        bool[] holdsCode = [.. sections.Select(section => (section.Flags & ExecutableSection) != 0 && IsWanted(section))];
        return
        [
            .. from table in sections
               where table.Type == SymbolTableSection
               from symbol in Table<Symbol>(table)
               where (symbol.Info & SymbolTypeMask) is FunctionSymbol or UntypedSymbol
                   && symbol.Section < sections.Length
                   && holdsCode[symbol.Section]
                   && symbol.Value >= sections[symbol.Section].Address
               group new ElfSymbol(ReadName(sections[table.Link].Offset + symbol.Name), symbol.Value, symbol.Size)
                   by symbol.Value into aliases
               orderby aliases.Key
               select aliases.MaxBy(alias => (alias.Size, alias.Name.Length)),
        ];
    }

    /// <summary>The global and weak symbols that the file defines.</summary>
    public IEnumerable<string> Definitions() =>
        from table in Sections
        where table.Type == SymbolTableSection
        from symbol in Table<Symbol>(table)
        where symbol.Info >> BindingShift != LocalBinding && symbol.Section != UndefinedSection
        select ReadName(Sections[table.Link].Offset + symbol.Name);

    public byte[] Contents(string section) => Table<byte>(Find(section));

    /// <summary>The places in a section of an object file that refer to a symbol.</summary>
    public IEnumerable<(ulong Offset, string Symbol)> Relocations(string section)
    {
        Section relocations = Find($".rela{section}");
        Section symbolTable = Sections[relocations.Link];
        Symbol[] symbols = Table<Symbol>(symbolTable);
        ulong names = Sections[symbolTable.Link].Offset;
        return Table<Relocation>(relocations)
            .Select(relocation => (relocation.Offset, ReadName(names + symbols[relocation.Symbol].Name)));
    }

    /// <returns>An empty section if there is none of that name.</returns>
    private Section Find(string name) => Array.Find(Sections, section => NameOf(section) == name);

    private string NameOf(Section section) => ReadName(Sections[FileHeader.SectionNames].Offset + section.Name);

    private T[] Table<T>(Section section)
        where T : struct => Table<T>(section.Offset, (int)section.Size / Marshal.SizeOf<T>());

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
        [field: FieldOffset(60)] ushort SectionCount,
        [field: FieldOffset(62)] ushort SectionNames);

    private readonly record struct Segment(
        uint Type, uint Flags, ulong Offset, ulong Address, ulong PhysicalAddress, ulong FileSize, ulong MemorySize, ulong Alignment);

    private readonly record struct Section(
        uint Name, uint Type, ulong Flags, ulong Address, ulong Offset, ulong Size, uint Link, uint Info, ulong Alignment, ulong EntrySize);

    private readonly record struct Relocation(ulong Offset, uint Type, uint Symbol, long Addend);

    private readonly record struct Symbol(uint Name, byte Info, byte Other, ushort Section, ulong Value, ulong Size);
}
