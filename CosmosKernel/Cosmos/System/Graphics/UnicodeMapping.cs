namespace Cosmos.System.Graphics.Fonts;

/// <summary>The characters that one glyph shows.</summary>
public struct UnicodeMapping
{
    public int FontPosition;
    public List<ushort>? UnicodeCharacters;
    public List<ushort[]>? UnicodeCharactersWithModifiers;
    public List<byte>? ASCIICharacters;
}
