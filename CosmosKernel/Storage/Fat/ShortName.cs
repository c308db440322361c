using System.Runtime.CompilerServices;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Fat;

/// <summary>An 8.3 name as it is stored: eleven bytes, upper case, padded with spaces. New ones are always ASCII.</summary>
[InlineArray(Size)]
internal struct ShortName
{
    public const int Size = StemSize + ExtensionSize;

    private const int StemSize = 8;
    private const int ExtensionSize = 3;
    private const byte LowerStem = 0x08;
    private const byte LowerExtension = 0x10;
    private const byte EscapedFreeMark = 0x05;
    private const int PlainTails = 4;
    private const string Punctuation = "$%'-_@~`!(){}^#&";

    private byte _first;

    public static ShortName Self => Pad(".", "");

    public static ShortName Parent => Pad("..", "");

    /// <summary>What ties the pieces of a long name to their short entry.</summary>
    public readonly byte Checksum
    {
        get
        {
            byte sum = 0;
            foreach (byte value in this)
            {
                sum = (byte)(byte.RotateRight(sum, 1) + value);
            }

            return sum;
        }
    }

    public static bool IsAllowed(char character) => char.IsAsciiLetterOrDigit(character) || Punctuation.Contains(character);

    /// <summary>Succeeds if a name has the 8.3 form. If each part has just one case, then no long name is needed.</summary>
    public static bool TryFit(string name, out ShortName fitted, out byte caseFlags)
    {
        (string stem, string extension) = Split(name);
        bool fits = stem.Length is > 0 and <= StemSize && extension.Length <= ExtensionSize
            && stem.All(IsAllowed) && extension.All(IsAllowed);
        fitted = fits ? Pad(stem, extension) : default;
        caseFlags = stem.Any(char.IsAsciiLetterLower) ? LowerStem : default;
        caseFlags |= extension.Any(char.IsAsciiLetterLower) ? LowerExtension : default;
        return fits;
    }

    /// <summary>
    /// Makes a candidate alias for a long name. After the first few, most of it is a hash, so that many names with one beginning
    /// do not each have to try all the aliases before theirs.
    /// </summary>
    public static ShortName Alias(string name, int attempt)
    {
        (string stem, string extension) = Split(name.TrimStart('.'));
        string tail = attempt < PlainTails ? $"~{attempt + 1}" : $"{Hash(name, attempt):X4}~{1 + (attempt % 9)}";
        return Pad(Reduce(stem, StemSize - tail.Length) + tail, Reduce(extension, ExtensionSize));
    }

    public static ShortName Pad(ReadOnlySpan<char> stem, ReadOnlySpan<char> extension)
    {
        ShortName name = default;
        ((Span<byte>)name).Fill((byte)' ');
        System.Text.Ascii.ToUpper(stem, name, out _);
        System.Text.Ascii.ToUpper(extension, name[StemSize..], out _);
        return name;
    }

    public readonly string ToText(byte caseFlags = 0, DosCodePage? page = null)
    {
        string stem = Decode(0, StemSize, (caseFlags & LowerStem) != 0, page);
        string extension = Decode(StemSize, Size, (caseFlags & LowerExtension) != 0, page);
        if (extension.Length > 0)
        {
            return $"{stem}.{extension}";
        }

        return stem.Length > 0 ? stem : "_";
    }

    public readonly string ToLabel(DosCodePage? page = null) => Decode(0, Size, isLower: false, page);

    private static (string Stem, string Extension) Split(string name) =>
        name.LastIndexOf('.') is >= 0 and int dot ? (name[..dot], name[(dot + 1)..]) : (name, "");

    private static string Reduce(string part, int length) =>
        new([.. part.Where(letter => letter is not (' ' or '.')).Take(length).Select(letter => IsAllowed(letter) ? letter : '_')]);

    /// <summary>FNV-1a, folded.</summary>
    private static ushort Hash(string name, int seed)
    {
        const uint Prime = 16777619;
        uint hash = (uint)seed * Prime;
        foreach (char character in name)
        {
            hash = (hash ^ character) * Prime;
        }

        return (ushort)(hash ^ (hash >> 16));
    }

    private readonly string Decode(int start, int end, bool isLower, DosCodePage? page)
    {
        ShortName bytes = this;
        bytes[0] = bytes[0] == EscapedFreeMark ? DirectorySlot.FreeMark : bytes[0];
        if (page is null && !System.Text.Ascii.IsValid(bytes))
        {
            page = DosCodePage.Guess(bytes, StemSize);
        }

        Span<char> text = stackalloc char[end - start];
        for (int index = start; index < end; index++)
        {
            char character = page?.Decode(bytes[index]) ?? (char)bytes[index];
            character = character is < ' ' or '/' or '\\' ? '_' : character;
            text[index - start] = isLower ? char.ToLowerInvariant(character) : character;
        }

        return text.TrimEnd(' ').ToString();
    }
}
