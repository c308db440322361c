using CosmosKernel.Terminal.Keyboard;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Tests.Host.Terminal;

public class RendererTests
{
    private const byte Untouched = 0xA5;

    private static readonly byte[] FontFile = ReadFont();
    private static readonly ConsoleFont Font = new(FontFile);

    [Theory]
    [InlineData(4, 0, 16, 0)]
    [InlineData(4, 12, 0, 16)]
    [InlineData(3, 0, 16, 0)]
    [InlineData(3, 7, 0, 16)]
    public void Every_pixel_is_right_and_padding_is_spared(int bytesPerPixel, int padding, int redShift, int blueShift)
    {
        var layout = new PixelLayout(83, 69, 83 * bytesPerPixel + padding, bytesPerPixel, redShift, 8, blueShift);
        var screen = new Monitor(layout);
        const string Text = "Agé╬Ж@%&W#";
        screen.Renderer.Draw(new TestTerminal().Write($"\e[?25l\e[4H\e[38;2;1;2;3;48;2;250;251;252m{Text}").Frame);

        for (int y = 0; y < layout.Height; y++)
        {
            for (int x = 0; x < layout.Width; x++)
            {
                int expected = y / 16 != 3
                    || x >= 80 ? Palette.Background : (Font.Glyph(Text[x / 8])[y % 16] << x % 8 & 0x80) != 0 ? 0x010203 : 0xFAFBFC;
                Span<byte> pixel = screen.Pixels.AsSpan(y * layout.BytesPerRow + x * bytesPerPixel);
                Assert.Equal(expected, pixel[redShift / 8] << 16 | pixel[1] << 8 | pixel[blueShift / 8]);
            }

            Assert.All(
                screen.Pixels.AsSpan((y + 1) * layout.BytesPerRow - padding, padding).ToArray(), value => Assert.Equal(Untouched, value));
        }
    }

    [Fact]
    public void Only_cells_that_changed_are_drawn()
    {
        var screen = new Monitor();
        TestTerminal terminal = new TestTerminal().Write("same\nsame\nsame\nsame");
        screen.Renderer.Draw(terminal.Frame);
        Array.Fill(screen.Pixels, Untouched);
        screen.Renderer.Draw(terminal.Write("\nsame!").Frame);

        IEnumerable<(int, int)> drawn =
            screen.Pixels.Index().Where(at => at.Item != Untouched).Select(at => (at.Index % 320 / 32, at.Index / 320 / 16));
        Assert.Equal([(4, 3), (5, 3)], drawn.Distinct());
    }

    [Fact]
    public void Drawing_changes_gives_the_same_picture_as_drawing_afresh() => RandomOutput.Bytes.SampleSeeded(
        output =>
        {
            Monitor stepwise = new(), afresh = new();
            var terminal = new TestTerminal();
            foreach (byte[] part in output.Chunk(9).Append([]))
            {
                terminal.Session.Write(part);
                stepwise.Renderer.Draw(terminal.Frame);
            }

            afresh.Renderer.Draw(terminal.Frame);
            Assert.Equal(afresh.Pixels.AsSpan(), stepwise.Pixels.AsSpan());
        },
        count: 300);

    [Theory]
    [InlineData(16, 0x000000)]
    [InlineData(67, 0x5F87AF)]
    [InlineData(231, 0xFFFFFF)]
    [InlineData(232, 0x080808)]
    [InlineData(255, 0xEEEEEE)]
    public void The_256_colours_are_those_of_xterm(int index, int rgb) => Assert.Equal(rgb, Palette.Entry(index));

    [Fact]
    public void The_font_has_every_key_and_script()
    {
        IEnumerable<char> keys =
            from layout in KeyboardLayout.All
            from code in Enumerable.Range(0, 128)
            from level in Enumerable.Range(0, 8)
            select layout.Character((Key)code, (level & 1) != 0, (level & 2) != 0, (level & 4) != 0) ?? ' ';
        byte[] missing = Font.Glyph('漢').ToArray();

        Assert.Equal(Font.Glyph('\uFFFD'), missing);
        Assert.All(keys.Concat("ÀÿłőΑωάЁжї─╬╭█░←↑").Distinct(), character => Assert.NotEqual(missing, Font.Glyph(character).ToArray()));
    }

    [Fact]
    public void A_symbol_that_the_font_lacks_shows_as_its_look_alike()
    {
        Assert.Equal(Font.Glyph('['), Font.Glyph('⟦'));
        Assert.All(LookAlikes.All, pair => Assert.NotEqual(Font.Glyph('\uFFFD').ToArray(), Font.Glyph(pair.Symbol).ToArray()));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(500)]
    public void A_short_font_is_refused(int length) =>
        Assert.Throws<InvalidDataException>(() => new ConsoleFont(FontFile.AsSpan(0, length)));

    private static byte[] ReadFont()
    {
        using var reader = new BinaryReader(typeof(RendererTests).Assembly.GetManifestResourceStream("font.psf")!);
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }

    private sealed unsafe class Monitor
    {
        public Monitor()
            : this(new PixelLayout(80, 64, 320, 4, 16, 8, 0))
        {
        }

        public Monitor(PixelLayout layout)
        {
            Pixels = GC.AllocateArray<byte>(layout.BytesPerRow * layout.Height, pinned: true);
            Array.Fill(Pixels, Untouched);
            fixed (byte* start = Pixels)
            {
                Renderer = new Renderer(new FrameBuffer(start, layout), Font);
            }
        }

        public byte[] Pixels { get; }

        public Renderer Renderer { get; }
    }
}
