using System.Buffers.Binary;

namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>
/// Reads <c>symbols.bin</c>: a count; pairs of a code offset and a name's offset, sorted; and the names. A name is a length, the
/// offset of a shared prefix (or 0) and its own bytes. A prefix is a length and its bytes.
/// </summary>
internal readonly ref struct SymbolTable(ReadOnlySpan<byte> file)
{
    private const int EntrySize = 2 * sizeof(uint);

    private readonly ReadOnlySpan<byte> _file = file;

    /// <summary>The name of the function that holds an offset into the image; empty if none does.</summary>
    public Line NameOf(uint offset)
    {
        int after = 0;
        for (int end = _file.IsEmpty ? 0 : Read(0); after < end;)
        {
            int middle = (after + end) / 2;
            (after, end) = (uint)Read(sizeof(uint) + (middle * EntrySize)) <= offset ? (middle + 1, end) : (after, middle);
        }

        if (after == 0)
        {
            return default;
        }

        int name = Read(after * EntrySize);
        int prefix = Read(name + 1);
        return Line.Of(prefix == 0 ? [] : _file.Slice(prefix + 1, _file[prefix])).Add(_file.Slice(name + 1 + sizeof(uint), _file[name]));
    }

    private int Read(int offset) => BinaryPrimitives.ReadInt32LittleEndian(_file[offset..]);
}
