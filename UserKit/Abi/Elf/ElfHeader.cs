using System.Runtime.InteropServices;

namespace CosmosKernel.Abi.Elf;

/// <summary>Elf64_Ehdr.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ElfHeader
{
    public uint Magic;
    public byte Class;
    public byte ByteOrder;
    public byte IdentityVersion;
    public byte SystemAbi;
    public byte AbiVersion;
    public fixed byte Padding[7];
    public ushort Type;
    public ushort Machine;
    public uint Version;
    public ulong Entry;
    public ulong ProgramHeaderOffset;
    public ulong SectionHeaderOffset;
    public uint Flags;
    public ushort HeaderSize;
    public ushort ProgramHeaderSize;
    public ushort ProgramHeaderCount;
    public ushort SectionHeaderSize;
    public ushort SectionHeaderCount;
    public ushort SectionNamesIndex;

    /// <summary>The program headers of an image that is loaded at the header's address.</summary>
    public static ReadOnlySpan<ProgramHeader> Segments(ElfHeader* image) =>
        new((byte*)image + image->ProgramHeaderOffset, image->ProgramHeaderCount);
}
