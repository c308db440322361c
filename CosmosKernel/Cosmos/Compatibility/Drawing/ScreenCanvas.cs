using System.Drawing;
using Cosmos.System.Graphics;

namespace CosmosKernel.Compatibility.Drawing;

/// <summary>What Cosmos's canvases have in common here: each draws in memory, and is shown on whichever adapter the machine has.</summary>
public abstract class ScreenCanvas : Canvas
{
    private const int Opaque = unchecked((int)0xFF00_0000);

    private readonly Func<Mode, Surface> _open;
    private Surface _surface;
    private Mode _mode;

    private protected ScreenCanvas(Mode mode, Func<Mode, Surface>? open = null)
    {
        _open = open ?? Surface.Open;
        (_surface, _mode) = (_open(mode), mode);
    }

    /// <summary>Any size works, and every depth is drawn with 32 bits.</summary>
    public override Mode Mode { get => _mode; set => (_surface, _mode) = (_open(value), value); }

    public override void Display() => _surface.Show();

    public override void Disable()
    {
        if (Surface.Current == _surface)
        {
            Surface.ShowConsole();
        }
    }

    public override void DrawPoint(Color color, int x, int y) => Blend(color.ToArgb(), x, y);

    public override Color GetPointColor(int x, int y) => Color.FromArgb(GetRawPointColor(x, y));

    public override int GetRawPointColor(int x, int y) => Opaque | (_surface.Contains(x, y) ? _surface.Pixels[(y * _surface.Width) + x] : 0);

    private protected override void Blend(int argb, int x, int y)
    {
        Surface surface = _surface;
        if (surface.Contains(x, y) && (argb & Opaque) != 0)
        {
            ref int pixel = ref surface.Pixels[(y * surface.Width) + x];
            pixel = (argb & Opaque) == Opaque ? argb : Mix(argb, pixel, argb >>> 24);
            surface.NoteChange();
        }
    }

    private protected override void FillRow(int rgb, int x, int y, int length)
    {
        _surface.Row(x, y, length, out _).Fill(rgb);
        _surface.NoteChange();
    }

    private protected override void CopyRow(ReadOnlySpan<int> pixels, int x, int y)
    {
        Span<int> row = _surface.Row(x, y, pixels.Length, out int skipped);
        pixels.Slice(skipped, row.Length).CopyTo(row);
        _surface.NoteChange();
    }
}
