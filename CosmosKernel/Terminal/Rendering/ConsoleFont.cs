using System.Runtime.InteropServices;
using System.Text;

namespace CosmosKernel.Terminal.Rendering;

/// <summary>A PSF 2 font that is eight pixels wide, has a Unicode table, and keeps ASCII glyphs at the index of their code.</summary>
internal sealed class ConsoleFont
{
    public const int Width = 8;

    private const uint Magic = 0x864AB572;
    private const uint HasUnicodeTable = 1;
    private const byte SequencesFollow = 0xFE;
    private const byte EndOfGlyph = 0xFF;
    private const int AsciiCount = 128;
    private const int MinHeight = 8;
    private const int MaxHeight = 32;

    private readonly byte[] _glyphs;
    private readonly byte[] _table;

    // Built for the first character beyond ASCII, which keeps it out of the boot.
    private Dictionary<int, int>? _indexes;

    public ConsoleFont(ReadOnlySpan<byte> file)
    {
        if (!MemoryMarshal.TryRead(file, out Header header) || header.Magic != Magic)
        {
            throw new InvalidDataException("The console font is not a PSF 2 file.");
        }

        if (header is not { Width: Width, Height: >= MinHeight and <= MaxHeight, GlyphCount: >= AsciiCount }
            || header.BytesPerGlyph != header.Height || (header.Flags & HasUnicodeTable) == 0)
        {
            throw new InvalidDataException($"The console font must be {Width} pixels wide, cover ASCII and have a Unicode table.");
        }

        long tableStart = header.Size + (long)header.GlyphCount * header.BytesPerGlyph;
        if (tableStart > file.Length)
        {
            throw new InvalidDataException("The console font is cut short.");
        }

        Height = (int)header.Height;
        _glyphs = file[(int)header.Size..(int)tableStart].ToArray();
        _table = file[(int)tableStart..].ToArray();
    }

    public int Height { get; }

    /// <summary>One byte for each row, from the top bit. A missing character gets its look-alike, or the replacement mark.</summary>
    public ReadOnlySpan<byte> Glyph(int codePoint)
    {
        int index = Math.Max(codePoint, ' ');
        if (codePoint >= AsciiCount)
        {
            _indexes ??= ReadTable();
            if (!_indexes.TryGetValue(codePoint, out index) && !_indexes.TryGetValue(Rune.ReplacementChar.Value, out index))
            {
                index = '?';
            }
        }

        return _glyphs.AsSpan(index * Height, Height);
    }

    private Dictionary<int, int> ReadTable()
    {
        int count = _glyphs.Length / Height;
        var indexes = new Dictionary<int, int>(count);
        ReadOnlySpan<byte> rest = _table;
        for (int glyph = 0; glyph < count && rest.IndexOf(EndOfGlyph) is >= 0 and int end; glyph++)
        {
            for (int at = 0, length; at < end && rest[at] != SequencesFollow; at += length)
            {
                Rune.DecodeFromUtf8(rest[at..end], out Rune character, out length);
                indexes[character.Value] = glyph;
            }

            rest = rest[(end + 1)..];
        }

        foreach ((char symbol, char standIn) in LookAlikes.All)
        {
            if (indexes.TryGetValue(standIn, out int index))
            {
                indexes.TryAdd(symbol, index);
            }
        }

        return indexes;
    }

    private readonly record struct Header(
        uint Magic, uint Version, uint Size, uint Flags, uint GlyphCount, uint BytesPerGlyph, uint Height, uint Width);
}
