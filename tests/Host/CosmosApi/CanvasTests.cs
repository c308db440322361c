using System.Drawing;
using Cosmos.System.Graphics;
using Cosmos.System.Graphics.Fonts;
using CosmosKernel.Compatibility.Drawing;
using CsCheck;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class CanvasTests
{
    private static readonly Color Ink = Color.White;

    private readonly MemoryCanvas _canvas = new(7, 5);

    [Fact]
    public void A_level_line_stops_short_of_its_right_end_either_way_round()
    {
        _canvas.DrawLine(Ink, 1, 0, 4, 0);
        _canvas.DrawLine(new Pen(Ink), 4, 1, 1, 1);
        _canvas.DrawLine(Ink, 0, 4, 6, 2);
        Assert.Equal(".###... .###... .....## ..###.. ##.....", _canvas.Picture);
    }

    [Fact]
    public void An_outline_runs_through_both_corners_and_a_fill_has_its_size()
    {
        _canvas.DrawRectangle(Ink, 0, 0, 3, 2);
        _canvas.DrawFilledRectangle(Ink, 5, 1, 2, -1);
        Assert.Equal("####... #..#.## ####.## ....... .......", _canvas.Picture);
    }

    [Fact]
    public void A_circle_is_closed_and_hollow()
    {
        _canvas.DrawCircle(Ink, 3, 2, 2);
        Assert.Equal("..###.. .#...#. .#...#. .#...#. ..###..", _canvas.Picture);
    }

    [Fact]
    public void A_filled_ellipse_takes_its_vertical_radius_first()
    {
        _canvas.DrawFilledEllipse(Ink, 3, 2, 1, 3);
        Assert.Equal("....... .#####. ####### .#####. .......", _canvas.Picture);
    }

    [Fact]
    public void An_arc_turns_clockwise_from_the_right()
    {
        _canvas.DrawArc(3, 2, 2, 2, Ink, 0, 90);
        Assert.Equal("....... ....... .....#. ....##. ...##..", _canvas.Picture);
    }

    [Fact]
    public void Points_blend_and_fills_ignore_alpha()
    {
        _canvas.Clear(Color.FromArgb(0x0000FF));
        _canvas.DrawPoint(Color.FromArgb(51, Color.Red), 0, 0);
        _canvas.DrawPoint(Color.Transparent, 1, 0);
        _canvas.DrawFilledRectangle(Color.FromArgb(0x00FF00), 2, 0, 1, 1);
        Assert.Equal([0xFF3300CC, 0xFF0000FF, 0xFF00FF00], _canvas.GetImage(0, 0, 3, 1).RawData.Select(pixel => (uint)pixel));
    }

    [Fact]
    public void Images_are_scaled_cropped_and_seen_through()
    {
        var image = new Bitmap(2, 2, ColorDepth.ColorDepth32) { rawData = [-1, 0x00FFFFFF, 0x00FFFFFF, -1] };
        _canvas.DrawImage(image, 0, 0, 4, 4);
        _canvas.DrawImageAlpha(image, 5, 0);
        _canvas.CroppedDrawImage(image, 5, 4, 9, 1);
        Assert.Equal("##...#. ##....# ..##... ..##... .....##", _canvas.Picture);
    }

    [Fact]
    public void A_glyph_has_its_top_bit_on_the_left()
    {
        byte[] glyphs = new byte[256 * 2];
        (glyphs['a' * 2], glyphs[('a' * 2) + 1], glyphs['?' * 2]) = (0b1100_0000, 0b0010_0000, 0b1000_0000);
        _canvas.DrawString("aЖ", new PCScreenFont(3, 2, glyphs, null), new Pen(Ink), 1, 1);
        Assert.Equal("....... .##.#.. ...#... ....... .......", _canvas.Picture);
    }

    [Fact]
    public void Drawing_past_the_edge_shows_the_same_as_a_part_of_a_larger_canvas() => Gen.Int[-12, 20].Array[4].Select(Gen.Int[0, 7]).Sample(
        (numbers, shape) =>
        {
            const int Margin = 40;
            MemoryCanvas small = new(7, 5), large = new(7 + (2 * Margin), 5 + (2 * Margin));
            Draw(small, shape, numbers[0], numbers[1], numbers[2], numbers[3]);
            Draw(large, shape, numbers[0] + Margin, numbers[1] + Margin, numbers[2], numbers[3]);
            Assert.Equal(large.GetImage(Margin, Margin, 7, 5).RawData, small.GetImage(0, 0, 7, 5).RawData);
        },
        seed: "0000000000a0",
        iter: 2000,
        threads: 1);

    [Fact]
    public void The_largest_coordinates_leave_the_canvas_blank()
    {
        for (int shape = 0; shape <= 7; shape++)
        {
            Draw(_canvas, shape, int.MinValue, int.MinValue, 9, 9);
            Draw(_canvas, shape, int.MaxValue - 20, int.MaxValue - 20, 9, 9);
        }

        _canvas.DrawLine(Ink, int.MinValue, -1, int.MaxValue, -1);
        Assert.DoesNotContain('#', _canvas.Picture);
    }

    [Fact]
    public void A_mode_without_pixels_is_refused() =>
        Assert.Contains("0x5", Assert.Throws<ArgumentOutOfRangeException>(() => _canvas.Mode = new Mode(0, 5, ColorDepth.ColorDepth32)).Message);

    private static void Draw(Canvas canvas, int shape, int x, int y, int width, int height)
    {
        var image = new Bitmap(9, 8, ColorDepth.ColorDepth32) { RawData = [.. Enumerable.Range(1, 72).Select(index => -index)] };
        Action[] shapes =
        [
            () => canvas.DrawLine(Ink, x, y, x + width, y + height),
            () => canvas.DrawRectangle(Ink, x, y, width, height),
            () => canvas.DrawFilledRectangle(Ink, x, y, width, height),
            () => canvas.DrawEllipse(Ink, x, y, width, height),
            () => canvas.DrawFilledEllipse(Ink, x, y, width, height),
            () => canvas.DrawImage(image, x, y),
            () => canvas.DrawImage(image, x, y, width, height),
            () => canvas.CroppedDrawImage(image, x, y, width, height),
        ];
        shapes[shape]();
    }

    private sealed class MemoryCanvas(int width, int height) : ScreenCanvas(new Mode(width, height, ColorDepth.ColorDepth32), mode => new Surface(mode.Columns, mode.Rows))
    {
        public string Picture => string.Join(' ', GetImage(0, 0, Mode.Columns, Mode.Rows).RawData.Select(pixel => pixel == -1 ? '#' : '.').Chunk(Mode.Columns).Select(row => new string(row)));

        public override string Name() => "memory";
    }
}
