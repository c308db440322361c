using System.Runtime.InteropServices;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>A file's slots: a <see cref="FileSlot"/>, a <see cref="StreamSlot"/>, its name, and what other systems have added.</summary>
internal sealed class EntrySet(DirectorySlot[] slots)
{
    /// <summary>The two slots before the name, which are all that changes when a file is written.</summary>
    public const int HeadCount = 2;

    private const int CharactersPerSlot = 15;
    private const int NameOffset = 2;

    public DirectorySlot[] Slots => slots;

    public int FirstIndex { get; set; }

    public ref FileSlot File => ref MemoryMarshal.AsRef<FileSlot>(slots[0].Bytes);

    public ref StreamSlot Stream => ref StreamSlot.Of(ref slots[1]);

    public bool IsDirectory => (File.Attributes & FatAttributes.Directory) != 0;

    public bool IsLeaving
    {
        get => (File.Attributes & FatAttributes.Leaving) != 0;
        set => File.Attributes = value ? File.Attributes | FatAttributes.Leaving : File.Attributes & ~FatAttributes.Leaving;
    }

    /// <summary>Whether the checksum lies in one sector and the length in the next, so that no one write can change both.</summary>
    public bool HasSplitHead => (FirstIndex + 1) % DirectorySlot.PerSector == 0;

    public bool IsSealed => File.SecondaryCount == slots.Length - 1 && File.Checksum == Checksum();

    /// <summary>How many characters its slots can hold.</summary>
    public int NameRoom => Math.Min(NameCount * CharactersPerSlot, VirtualPath.MaxNameLength);

    /// <summary>The slots behind the name that a system may keep without knowing them.</summary>
    public DirectorySlot[] Additions => [.. slots.Skip(HeadCount).Where(slot => (TypeOf(slot) & SlotType.Benign) != 0)];

    public bool HasUnknownPart => HeadCount + NameCount + Additions.Length < slots.Length;

    private int NameCount => slots.Skip(HeadCount).TakeWhile(slot => TypeOf(slot) == SlotType.Name).Count();

    public static SlotType TypeOf(DirectorySlot slot) => (SlotType)slot.Name[0];

    public static EntrySet Create(FileKind kind)
    {
        DateTime now = DateTime.UtcNow;
        var set = new EntrySet(new DirectorySlot[HeadCount]);
        FatAttributes attributes = kind == FileKind.Directory ? FatAttributes.Directory : FatAttributes.Archive;
        set.File = new FileSlot { Type = SlotType.File, Attributes = attributes, Created = now, Modified = now, Accessed = now };
        set.Stream = new StreamSlot { Type = SlotType.Stream, IsContiguous = false };
        return set;
    }

    /// <summary>The name as it is stored. If its length is impossible, it is all that the slots hold.</summary>
    public string ReadName()
    {
        Span<char> text = stackalloc char[NameRoom];
        for (int start = 0; start < text.Length; start += CharactersPerSlot)
        {
            Span<char> piece = Piece(ref slots[HeadCount + (start / CharactersPerSlot)]);
            piece[..Math.Min(piece.Length, text.Length - start)].CopyTo(text[start..]);
        }

        int length = Stream.NameLength;
        return new string((length > 0 && length <= text.Length ? text[..length] : text).TrimEnd('\0'));
    }

    /// <summary>A copy under another name.</summary>
    public EntrySet WithName(string name, UpcaseTable upcase)
    {
        var pieces = new DirectorySlot[(name.Length + CharactersPerSlot - 1) / CharactersPerSlot];
        for (int index = 0; index < pieces.Length; index++)
        {
            int start = index * CharactersPerSlot;
            pieces[index].Name[0] = (byte)SlotType.Name;
            name.AsSpan(start, Math.Min(CharactersPerSlot, name.Length - start)).CopyTo(Piece(ref pieces[index]));
        }

        var set = new EntrySet([.. slots.AsSpan(0, HeadCount), .. pieces, .. Additions]) { FirstIndex = FirstIndex };
        set.Stream.NameLength = (byte)name.Length;
        set.Stream.NameHash = upcase.Hash(name);
        return set;
    }

    /// <summary>A copy with this name and place, and all else from another file.</summary>
    public EntrySet WithContentsOf(EntrySet other)
    {
        var set = new EntrySet([.. other.Slots.AsSpan(0, HeadCount), .. slots.AsSpan(HeadCount)]) { FirstIndex = FirstIndex };
        set.Stream.NameLength = Stream.NameLength;
        set.Stream.NameHash = Stream.NameHash;
        return set;
    }

    /// <summary>Comes before the slots are written.</summary>
    public void Seal()
    {
        File.SecondaryCount = (byte)(slots.Length - 1);
        File.Checksum = Checksum();
    }

    private static Span<char> Piece(ref DirectorySlot slot) => MemoryMarshal.Cast<byte, char>(slot.Bytes[NameOffset..]);

    private ushort Checksum()
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(slots.AsSpan());
        return Checksums.Short(bytes[(FileSlot.ChecksumOffset + sizeof(ushort))..], Checksums.Short(bytes[..FileSlot.ChecksumOffset]));
    }
}
