using CosmosKernel.Storage.Files;
using static System.Buffers.Binary.BinaryPrimitives;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// A long name in the slots before a short entry, its last piece first (FAT specification, section 7). An instance gathers the pieces.
/// </summary>
internal sealed class LongName
{
    public const int MaxSlots = 20;
    public const int ChecksumOffset = 13;

    private const int CharactersPerSlot = 13;
    private const byte LastPiece = 0x40;
    private const char Padding = '\uFFFF';
    private const string Forbidden = "\"*:<>?|";

    private readonly char[] _text = new char[MaxSlots * CharactersPerSlot];
    private int _slotCount;
    private int _lastOrdinal;
    private byte _checksum;

    private static ReadOnlySpan<byte> CharacterOffsets => [1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30];

    public static void Validate(string name)
    {
        foreach (char character in name)
        {
            if (character is < ' ' or Padding || Forbidden.Contains(character))
            {
                string shown = Forbidden.Contains(character) ? $"'{character}'" : $"U+{(int)character:X4}";
                throw new FileSystemException(FileError.InvalidArgument, $"A name on a FAT volume cannot contain {shown}");
            }
        }

        if (name[^1] is '.' or ' ')
        {
            throw new FileSystemException(FileError.InvalidArgument, "A name on a FAT volume cannot end with a dot or a space");
        }
    }

    public static int CountSlots(string name) => (name.Length + CharactersPerSlot - 1) / CharactersPerSlot;

    /// <summary>Makes one piece of a name; the first has the ordinal 1.</summary>
    public static DirectorySlot Piece(string name, int ordinal, byte checksum)
    {
        var slot = new DirectorySlot { Attributes = FatAttributes.LongName };
        slot.Bytes[0] = (byte)(ordinal | (ordinal == CountSlots(name) ? LastPiece : 0));
        slot.Bytes[ChecksumOffset] = checksum;
        int index = (ordinal - 1) * CharactersPerSlot;
        foreach (byte offset in CharacterOffsets)
        {
            char filler = index == name.Length ? '\0' : Padding;
            WriteUInt16LittleEndian(slot.Bytes[offset..], index < name.Length ? name[index] : filler);
            index++;
        }

        return slot;
    }

    /// <summary>Returns a piece with the fields that must be fixed values set to them.</summary>
    public static DirectorySlot Normalize(DirectorySlot piece)
    {
        const int ClusterOffset = 26;
        piece.Attributes = FatAttributes.LongName;
        piece.CaseFlags = 0;
        WriteUInt16LittleEndian(piece.Bytes[ClusterOffset..], 0);
        return piece;
    }

    public void Reset() => _lastOrdinal = 0;

    public void Add(DirectorySlot slot)
    {
        int ordinal = slot.Bytes[0] & ~LastPiece;
        if ((slot.Bytes[0] & LastPiece) != 0)
        {
            (_slotCount, _lastOrdinal, _checksum) = (ordinal, ordinal + 1, slot.Bytes[ChecksumOffset]);
        }

        if (ordinal is 0 or > MaxSlots || ordinal != _lastOrdinal - 1 || slot.Bytes[ChecksumOffset] != _checksum)
        {
            Reset();
            return;
        }

        _lastOrdinal = ordinal;
        int index = (ordinal - 1) * CharactersPerSlot;
        foreach (byte offset in CharacterOffsets)
        {
            _text[index++] = (char)ReadUInt16LittleEndian(slot.Bytes[offset..]);
        }
    }

    /// <summary>Returns the gathered name and the number of its slots, if it is whole and belongs to this short entry.</summary>
    public (string? Name, int SlotCount) Finish(in ShortName owner)
    {
        if (_lastOrdinal != 1 || owner.Checksum != _checksum)
        {
            return (null, 0);
        }

        ReadOnlySpan<char> text = _text.AsSpan(0, _slotCount * CharactersPerSlot);
        text = text.IndexOf('\0') is >= 0 and int end ? text[..end] : text;
        return (VirtualPath.IsUsableName(text) ? text.ToString() : null, _slotCount);
    }
}
