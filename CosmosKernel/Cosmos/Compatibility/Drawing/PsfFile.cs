using System.Runtime.InteropServices;
using System.Text;
using Cosmos.System.Graphics.Fonts;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Compatibility.Drawing;

/// <summary>The Linux console's font format.</summary>
internal static class PsfFile
{
    private const uint Magic2 = 0x864A_B572;
    private const uint HasTable2 = 1;
    private const int HeaderSize1 = 4;
    private const int Has512Glyphs1 = 0x01;
    private const int HasTable1 = 0x06;
    private const int UsualCount = 256;
    private const byte SequencesFollow = 0xFE;
    private const byte EndOfGlyph = 0xFF;
    private const char SequencesFollow1 = '\uFFFE';
    private const char EndOfGlyph1 = '\uFFFF';

    public static PCScreenFont Read(ReadOnlySpan<byte> file)
    {
        Header header = file switch
        {
            [0x36, 0x04, byte mode, byte height, ..] =>
                new Header(0, 0, HeaderSize1, (mode & HasTable1) != 0 ? HasTable2 : 0, (mode & Has512Glyphs1) != 0 ? 2u * UsualCount : UsualCount, height, height, 8),
            _ when MemoryMarshal.TryRead(file, out Header second) && second.Magic == Magic2 => second,
            _ => throw new InvalidDataException("The font is not a PSF file."),
        };
        if (header is not { Width: > 0 and <= byte.MaxValue, Height: > 0 and <= byte.MaxValue } || header.BytesPerGlyph != (header.Width + 7) / 8 * header.Height)
        {
            throw new InvalidDataException($"The font's glyphs of {header.Width} by {header.Height} pixels cannot be used.");
        }

        long tableStart = header.Size + ((long)header.Count * header.BytesPerGlyph);
        if (tableStart > file.Length)
        {
            throw new InvalidDataException("The font is cut short.");
        }

        ReadOnlySpan<byte> table = (header.Flags & HasTable2) != 0 ? file[(int)tableStart..] : [];
        IEnumerable<UnicodeMapping> mappings = Characters(table, header).Take((int)header.Count)
            .Select((text, index) => new UnicodeMapping { FontPosition = index, UnicodeCharacters = [.. text.Select(character => (ushort)character)] });
        return new PCScreenFont((byte)header.Width, (byte)header.Height, file[(int)header.Size..(int)tableStart].ToArray(), [.. mappings]);
    }

    /// <summary>Makes the console's font of the 256 glyphs of code page 437.</summary>
    public static ConsoleFont FromVga(byte[] glyphs, int height)
    {
        if (height <= 0 || glyphs.Length / UsualCount < height)
        {
            throw new ArgumentException($"{glyphs.Length} bytes are not {UsualCount} glyphs of {height} rows.", nameof(glyphs));
        }

        Header[] header = [new(Magic2, 0, (uint)Marshal.SizeOf<Header>(), HasTable2, UsualCount, (uint)height, (uint)height, ConsoleFont.Width)];
        IEnumerable<byte> table = Enumerable.Range(0, UsualCount).SelectMany(code => Encoding.UTF8.GetBytes([CodePage437.Glyph((byte)code)]).Append(EndOfGlyph));
        return new ConsoleFont([.. MemoryMarshal.AsBytes(header.AsSpan()), .. glyphs.AsSpan(0, UsualCount * height), .. table]);
    }

    /// <summary>For each glyph, the single characters that it shows.</summary>
    private static List<string> Characters(ReadOnlySpan<byte> table, Header header)
    {
        if (header.Magic != Magic2)
        {
            return [.. MemoryMarshal.Cast<byte, char>(table).ToString().Split(EndOfGlyph1).Select(entry => entry.Split(SequencesFollow1)[0])];
        }

        List<string> entries = [];
        foreach (Range range in table.Split(EndOfGlyph))
        {
            ReadOnlySpan<byte> entry = table[range];
            entries.Add(Encoding.UTF8.GetString(entry.IndexOf(SequencesFollow) is >= 0 and int end ? entry[..end] : entry));
        }

        return entries;
    }

    private readonly record struct Header(uint Magic, uint Version, uint Size, uint Flags, uint Count, uint BytesPerGlyph, uint Height, uint Width);
}
