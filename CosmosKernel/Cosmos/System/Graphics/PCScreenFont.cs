using CosmosKernel.Abi;
using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Drawing;
using CosmosKernel.Core;

namespace Cosmos.System.Graphics.Fonts;

/// <summary>A font from a PSF file of version 1 or 2.</summary>
public class PCScreenFont : Font
{
    private static readonly Lazy<PCScreenFont> ConsoleFont = new(LoadConsoleFont);

    private readonly Dictionary<char, int> _indexes = [];

    public PCScreenFont(byte width, byte height, byte[] data, List<UnicodeMapping>? unicodeMappings)
        : base(width, height, data)
    {
        foreach (UnicodeMapping mapping in unicodeMappings ?? [])
        {
            mapping.UnicodeCharacters?.ForEach(character => _indexes.TryAdd((char)character, mapping.FontPosition));
        }
    }

    /// <summary>The console's font, of 8 by 16 pixels.</summary>
    public static PCScreenFont Default => ConsoleFont.Value;

    public static PCScreenFont LoadFont(byte[] fontData) => PsfFile.Read(fontData);

    /// <summary>The 256 glyphs of code page 437, for <see cref="VGAScreen.SetFont"/>.</summary>
    public byte[] CreateVGAFont()
    {
        byte[] font = new byte[(byte.MaxValue + 1) * Height];
        for (int code = 0; code <= byte.MaxValue; code++)
        {
            ReadOnlySpan<byte> glyph = Glyph(_indexes.Count == 0 ? (char)code : CodePage437.Glyph((byte)code));
            for (int row = 0; row < Height && !glyph.IsEmpty; row++)
            {
                font[(code * Height) + row] = glyph[row * BytesPerRow];
            }
        }

        return font;
    }

    private protected override int IndexOf(char character) => _indexes.GetValueOrDefault(character, _indexes.Count == 0 || char.IsAscii(character) ? character : -1);

    private static unsafe PCScreenFont LoadConsoleFont()
    {
        BootStatistics boot = Statistics.Boot;
        return PsfFile.Read(new ReadOnlySpan<byte>(boot.Font, boot.FontLength));
    }
}
