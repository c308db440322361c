namespace Cosmos.System.Graphics.Fonts;

/// <summary>Glyphs one after another, each row in whole bytes with its leftmost pixel in the top bit.</summary>
public abstract class Font(byte width, byte height, byte[] data)
{
    private const int BitsPerByte = 8;

    public byte[] Data { get; } = data;

    public byte Width { get; } = width;

    public byte Height { get; } = height;

    internal int BytesPerRow => (Width + BitsPerByte - 1) / BitsPerByte;

    /// <summary>Counts from 1 at the top bit.</summary>
    public bool ConvertByteToBitAddress(byte byteToConvert, int bitToReturn) => ((byteToConvert >> (BitsPerByte - bitToReturn)) & 1) != 0;

    /// <summary>Counts from 1 at the bottom bit, as the releases with this spelling do.</summary>
    public bool ConvertByteToBitAddres(byte byteToConvert, int bitToReturn) => ((byteToConvert >> (bitToReturn - 1)) & 1) != 0;

    /// <summary>The rows of a character, or of a question mark if the font lacks it, or none.</summary>
    internal ReadOnlySpan<byte> Glyph(char character)
    {
        int size = BytesPerRow * Height;
        int start = IndexOf(character) * size;
        return start >= 0 && start + size <= Data.Length ? Data.AsSpan(start, size) : character == '?' ? [] : Glyph('?');
    }

    private protected virtual int IndexOf(char character) => character;
}
