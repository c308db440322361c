using System.Buffers.Binary;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Turns pixels back into text, by matching each cell against the ASCII glyphs of the console font.</summary>
internal static class ScreenReader
{
    private const int CellWidth = 8, CellHeight = 16, FontHeaderSize = 32;
    private const char Unknown = '\uFFFD';

    private static readonly Dictionary<UInt128, char> Glyphs = LoadGlyphs();

    public static string Read(Screenshot screen) => string.Join('\n', Enumerable.Range(0, screen.Height / CellHeight).Select(row =>
        string.Concat(Enumerable.Range(0, screen.Width / CellWidth).Select(column => ReadCell(screen, column, row))).TrimEnd())).TrimEnd();

    private static char ReadCell(Screenshot screen, int column, int row)
    {
        int left = column * CellWidth, top = row * CellHeight;
        UInt128 shape = 0;
        for (int i = 0; i < CellWidth * CellHeight; i++)
        {
            shape = (shape << 1) | (screen[left + (i % CellWidth), top + (i / CellWidth)] == screen[left, top] ? 0u : 1u);
        }

        // The corner's colour may be the ink's as well as the paper's.
        return Glyphs.TryGetValue(shape, out char character) || Glyphs.TryGetValue(~shape, out character) ? character : Unknown;
    }

    private static Dictionary<UInt128, char> LoadGlyphs()
    {
        byte[] font = File.ReadAllBytes(Path.Combine(Images.Checkout, "iso", "Boot", "font.psf"));
        Dictionary<UInt128, char> glyphs = [];
        for (char character = ' '; character <= '~'; character++)
        {
            glyphs.TryAdd(BinaryPrimitives.ReadUInt128BigEndian(font.AsSpan(FontHeaderSize + (character * CellHeight))), character);
        }

        return glyphs;
    }
}
