using System.Buffers.Binary;

namespace CosmosKernel.Abi.Elf;

/// <summary>
/// Reads the function names of a kernel or a program: a count; pairs of a code offset and a name's offset, sorted; and the names.
/// A name is a length, the offset of a shared prefix (or 0) and its own bytes. A prefix is a length and its bytes.
/// A damaged table gives no name or a wrong one, and nothing worse.
/// </summary>
internal readonly ref struct SymbolTable(ReadOnlySpan<byte> file)
{
    private const int EntrySize = 2 * sizeof(uint);

    private readonly ReadOnlySpan<byte> _file = file;

    /// <summary>Finds the two parts of the name of the function that holds an offset into the image.</summary>
    public bool TryFind(uint offset, out ReadOnlySpan<byte> prefix, out ReadOnlySpan<byte> name)
    {
        long after = 0;
        for (long end = Read(0); after < end;)
        {
            long middle = (after + end) / 2;
            (after, end) = Read(sizeof(uint) + (middle * EntrySize)) <= offset ? (middle + 1, end) : (after, middle);
        }

        long entry = after == 0 ? 0 : Read(after * EntrySize);
        long shared = entry == 0 ? 0 : Read(entry + 1);
        prefix = Text(shared, shared + 1);
        name = Text(entry, entry + 1 + sizeof(uint));
        return !prefix.IsEmpty || !name.IsEmpty;
    }

    private uint Read(long offset) => offset + sizeof(uint) <= _file.Length ? BinaryPrimitives.ReadUInt32LittleEndian(_file[(int)offset..]) : 0;

    private ReadOnlySpan<byte> Text(long lengthOffset, long start) =>
        lengthOffset != 0 && start <= _file.Length && start + _file[(int)lengthOffset] <= _file.Length ? _file.Slice((int)start, _file[(int)lengthOffset]) : [];
}
