using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Loading;

/// <summary>A file that has been found to be a whole, well-formed program. Nothing in it is trusted before that.</summary>
internal sealed unsafe class ProgramFile
{
    private const uint ElfMagic = 0x464C_457F;
    private const byte Class64 = 2;
    private const byte LittleEndian = 1;
    private const ushort Executable = 2;
    private const ushort MachineX64 = 62;
    private const int MaxHeaders = 32;
    private const int MaxSymbolsLength = 16 * 1024 * 1024;

    private readonly ReadAt _read;
    private readonly long _length;

    private ProgramFile(ReadAt read, long length)
    {
        (_read, _length) = (read, length);
        ElfHeader header = ReadHeader();
        var headers = new ProgramHeader[header.ProgramHeaderCount];
        Fill(header.ProgramHeaderOffset, MemoryMarshal.AsBytes(headers.AsSpan()));
        Segments = Array.FindAll(headers, segment => segment.Type == ProgramHeader.Loadable);
        Entry = header.Entry;
        foreach (ProgramHeader segment in Segments)
        {
            Check(segment);
            End = Limits.RoundUpToPages(segment.Address + segment.MemorySize);
        }

        Require(IsCode(Entry), "its entry point is not in its code");
    }

    public delegate int ReadAt(long offset, Span<byte> buffer);

    public ulong Entry { get; }

    /// <summary>What is to be loaded, in rising order and on separate pages.</summary>
    public ProgramHeader[] Segments { get; }

    /// <summary>The first page after the last segment.</summary>
    public ulong End { get; }

    /// <summary>Fails with a <see cref="FileSystemException"/> that says why the file is no program.</summary>
    public static ProgramFile Read(ReadAt read, long length) => new(read, length);

    public void Fill(ulong offset, Span<byte> buffer)
    {
        Require(offset <= (ulong)_length && (ulong)buffer.Length <= (ulong)_length - offset, "it is cut short");
        for (int count; !buffer.IsEmpty; offset += (ulong)count, buffer = buffer[count..])
        {
            count = _read((long)offset, buffer);
            Require(count > 0, "it is cut short");
        }
    }

    /// <summary>
    /// Looks an address up in the names that follow the segments. Null if it is in no code, or the names are missing or damaged.
    /// </summary>
    public string? NameOfFunction(ulong address)
    {
        ulong start = Segments.Max(segment => segment.Offset + segment.FileSize);
        if ((ulong)_length - start > MaxSymbolsLength || !IsCode(address))
        {
            return null;
        }

        byte[] symbols = new byte[(ulong)_length - start];
        Fill(start, symbols);
        return new SymbolTable(symbols).TryFind(
            (uint)(address - Segments[0].Address), out ReadOnlySpan<byte> prefix, out ReadOnlySpan<byte> name)
            ? Encoding.UTF8.GetString([.. prefix, .. name])
            : null;
    }

    private static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw new FileSystemException(FileError.NotAProgram, $"Not a program: {reason}");
        }
    }

    private ElfHeader ReadHeader()
    {
        ElfHeader header = default;
        var bytes = new Span<byte>(&header, sizeof(ElfHeader));
        Require(_length > 0, "it is empty");
        Fill(0, bytes[..(int)Math.Min(_length, bytes.Length)]);
        Require(!bytes.StartsWith("MZ"u8), "it is a Windows executable or a .NET assembly; build its project with CosmosKernel.Sdk");
        Require(!bytes.StartsWith("#!"u8), "it is a script; run it with 'source'");
        Require(header.Magic == ElfMagic, "it is not an ELF file");
        Require(_length >= bytes.Length, "it is cut short");
        Require(header is { Class: Class64, ByteOrder: LittleEndian, Machine: MachineX64 }, "it is for another processor than x86-64");
        Require(header.SystemAbi == ProgramLayout.SystemAbi, "it is for Linux or another system; build its project with CosmosKernel.Sdk");
        Require(
            header.AbiVersion is > 0 and <= ProgramLayout.Version,
            $"it needs version {header.AbiVersion} of the system calls, and this kernel has version {ProgramLayout.Version}");
        Require(header.Type == Executable, "it is a library or an object file");
        Require(
            header.ProgramHeaderSize == sizeof(ProgramHeader) && header.ProgramHeaderCount <= MaxHeaders,
            "its table of segments is damaged");
        return header;
    }

    private void Check(ProgramHeader segment)
    {
        const uint WritableCode = ProgramHeader.WritableFlag | ProgramHeader.ExecutableFlag;
        Require(
            ProgramLayout.Contains(segment.Address, segment.MemorySize),
            $"its segment at 0x{segment.Address:x} lies over the kernel's addresses");
        Require(
            segment.FileSize <= segment.MemorySize && segment.MemorySize != 0,
            $"the sizes of its segment at 0x{segment.Address:x} are wrong");
        Require(segment.Offset <= (ulong)_length && segment.FileSize <= (ulong)_length - segment.Offset, "it is cut short");
        Require(Limits.RoundDownToPages(segment.Address) >= End, $"its segment at 0x{segment.Address:x} overlaps another");
        Require((segment.Flags & WritableCode) != WritableCode, $"its segment at 0x{segment.Address:x} is both writable and executable");
    }

    private bool IsCode(ulong address) =>
        Array.Exists(Segments, segment => segment.Access == MemoryAccess.ReadExecute && address - segment.Address < segment.FileSize);
}
