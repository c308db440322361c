using Cosmos.System.Graphics;
using Cosmos.System.Graphics.Fonts;
using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Drawing;
using CosmosKernel.Terminal.Rendering;
using CsCheck;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class ImageFileTests
{
    private const uint Red = 0xFFFF0000, Blue = 0xFF0000FF;

    [Theory]
    [InlineData(24, 0, 2, "", "FF000000 0000FF00")]
    [InlineData(24, 0, -2, "", "0000FF00 FF000000")]
    [InlineData(32, 0, 2, "", "FF000000 0000FF00")]
    [InlineData(32, 3, 2, "000000FF 0000FF00 00FF0000", "FFFF0000 FF0000FF")]
    [InlineData(16, 0, 2, "", "1F000000 007C0000")]
    [InlineData(16, 3, 2, "00F80000 E0070000 1F000000", "1F000000 00F80000")]
    [InlineData(8, 0, 2, "FF000000 0000FF00", "00000000 01000000")]
    [InlineData(4, 0, 2, "FF000000 0000FF00", "0F000000 1F000000")]
    [InlineData(1, 0, 2, "FF000000 0000FF00", "7F000000 80000000")]
    public void Each_kind_of_BMP_gives_red_above_blue(int bits, int compression, int height, string table, string rows) =>
        Assert.Equal([Red, Blue], new Bitmap(Bmp(bits, compression, height, table, rows)).RawData.Select(pixel => (uint)pixel));

    [Theory]
    [InlineData(ColorDepth.ColorDepth24)]
    [InlineData(ColorDepth.ColorDepth32)]
    public void A_saved_bitmap_reads_back(ColorDepth depth)
    {
        var bitmap = new Bitmap(3, 2, [.. Enumerable.Range(1, 24).Select(value => (byte)value)], depth);
        using var file = new MemoryStream();
        bitmap.Save(file, ImageFormat.BMP);
        var read = new Bitmap(file.ToArray());
        Assert.Equal((3u, 2u, depth), (read.Width, read.Height, read.Depth));
        Assert.Equal(bitmap.RawData, read.RawData);
    }

    [Fact]
    public void A_compressed_BMP_is_refused_with_advice() =>
        Assert.Contains("without compression", Assert.Throws<InvalidDataException>(() => new Bitmap(Bmp(8, 1, 1, "", "00000000"))).Message);

    [Fact]
    public void Damaged_files_load_or_are_called_invalid() => Gen.Select(Gen.Int[0, 65], Gen.Byte, Gen.Int[0, 65], Gen.Byte, Gen.Int[0, 12]).Sample(
        (first, firstValue, second, secondValue, cut) =>
        {
            byte[] Damage(byte[] file)
            {
                (file[first], file[second]) = (firstValue, secondValue);
                return file[..^cut];
            }

            Exception[] errors =
            [
                Record.Exception(() => new Bitmap(Damage(Bmp(8, 0, 2, "FF000000 0000FF00", "00000000 01000000")))),
                Record.Exception(() => new Bitmap(Damage(Bmp(32, 3, 2, "000000FF 0000FF00 00FF0000", "FFFF0000 FF0000FF")))),
                Record.Exception(() => PCScreenFont.LoadFont(Damage([.. ConsoleFontFile()[..16], 2, 0, 0, 0, .. ConsoleFontFile()[20..80]]))),
            ];
            Assert.All(errors, error => Assert.True(error is null or InvalidDataException, error?.ToString()));
        },
        seed: "0000000000a0",
        iter: 3000,
        threads: 1);

    [Fact]
    public void A_font_of_version_1_finds_glyphs_by_its_table()
    {
        PCScreenFont font = PCScreenFont.LoadFont([0x36, 0x04, 0x02, 1, .. Enumerable.Range(0, 256).Select(value => (byte)value), 0xFF, 0xFF, 0x16, 0x04, 0xFF, 0xFF]);
        Assert.Equal((8, 1, 1, 'a'), ((int)font.Width, (int)font.Height, (int)font.Glyph('Ж')[0], (char)font.Glyph('a')[0]));
    }

    [Fact]
    public void The_console_font_survives_the_way_through_VGA()
    {
        ConsoleFont original = new(ConsoleFontFile()), viaVga = PsfFile.FromVga(PCScreenFont.LoadFont(ConsoleFontFile()).CreateVGAFont(), 16);
        Assert.All("A~é╔█π", character => Assert.Equal(original.Glyph(character), viaVga.Glyph(character)));
    }

    [Fact]
    public void Code_page_437_agrees_with_dotnet()
    {
        byte[] codes = [.. Enumerable.Range(32, 224).Where(code => code != 127).Select(code => (byte)code)];
        string text = Cosmos.System.ExtendedASCII.CosmosEncodingProvider.Instance.GetEncoding(437).GetString(codes);
        Assert.Equal(text, string.Concat(codes.Select(CodePage437.Glyph)));
        Assert.Equal(codes, text.Select(character => CodePage437.Code(character)));
    }

    private static byte[] ConsoleFontFile()
    {
        using var reader = new BinaryReader(typeof(ImageFileTests).Assembly.GetManifestResourceStream("font.psf"));
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private static byte[] Bmp(int bits, int compression, int height, string table, string rows)
    {
        static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", ""));
        int[] header = [0, 0, 54 + Hex(table).Length, 40, 1, height, 1 | (bits << 16), compression, 0, 0, 0, 0, 0];
        return [.. "BM"u8, .. header.SelectMany(BitConverter.GetBytes), .. Hex(table), .. Hex(rows)];
    }
}
