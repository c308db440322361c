using System.Drawing;

namespace Cosmos.System.Graphics;

/// <summary>
/// A surface to draw on. Everything is clipped to it. As on Cosmos's adapters, clearing, filling a rectangle and drawing an image at its own size
/// ignore alpha, and the rest blends.
/// </summary>
public abstract partial class Canvas
{
    private const int Opaque = unchecked((int)0xFF00_0000);

    protected Canvas()
    {
    }

    protected Canvas(Mode mode)
    {
    }

    /// <summary>The usual sizes.</summary>
    public virtual List<Mode> AvailableModes =>
    [
        .. new (int Width, int Height)[]
        {
            (320, 200), (320, 240), (640, 480), (720, 480), (800, 600), (1024, 768), (1152, 768), (1280, 720), (1280, 768), (1280, 800),
            (1280, 1024), (1360, 768), (1366, 768), (1400, 1050), (1440, 900), (1600, 1200), (1680, 1050), (1920, 1080), (1920, 1200),
        }.Select(size => new Mode(size.Width, size.Height, ColorDepth.ColorDepth32)),
    ];

    public virtual Mode DefaultGraphicsMode => UsualMode;

    /// <summary>The earlier name of <see cref="DefaultGraphicsMode"/>.</summary>
    public virtual Mode DefaultGraphicMode => DefaultGraphicsMode;

    public abstract Mode Mode { get; set; }

    internal static Mode UsualMode => new(1024, 768, ColorDepth.ColorDepth32);

    /// <summary>Lays <paramref name="to"/> over <paramref name="from"/>.</summary>
    public static Color AlphaBlend(Color to, Color from, byte alpha) => Color.FromArgb(Mix(to.ToArgb(), from.ToArgb(), alpha));

    public abstract string Name();

    /// <summary>Shows what has been drawn. Until the first call, drawing shows by itself.</summary>
    public abstract void Display();

    /// <summary>Gives the screen back to the console.</summary>
    public abstract void Disable();

    public abstract void DrawPoint(Color color, int x, int y);

    public abstract Color GetPointColor(int x, int y);

    public virtual int GetRawPointColor(int x, int y) => GetPointColor(x, y).ToArgb();

    public virtual void DrawPoint(int color, int x, int y) => FillRow(color, x, y, 1);

    public virtual void DrawPoint(uint color, int x, int y) => DrawPoint((int)color, x, y);

    public virtual void DrawPoint(Color color, float x, float y) => DrawPoint(color, (int)x, (int)y);

    public void Clear() => Clear(Color.Black);

    public virtual void Clear(Color color) => Clear(color.ToArgb());

    public virtual void Clear(int color) => Fill(color, 0, 0, Mode.Columns, Mode.Rows);

    /// <summary>A height of -1 gives a square.</summary>
    public virtual void DrawFilledRectangle(Color color, int xStart, int yStart, int width, int height, bool preventOffBoundPixels = true) =>
        Fill(color.ToArgb(), xStart, yStart, width, height == -1 ? width : height);

    protected bool CheckIfModeIsValid(Mode mode) => AvailableModes.Contains(mode);

    protected void ThrowIfModeIsNotValid(Mode mode)
    {
        if (!CheckIfModeIsValid(mode))
        {
            throw new ArgumentOutOfRangeException(nameof(mode), $"This canvas has no mode {mode}.");
        }
    }

    private protected static int Mix(int over, int under, int alpha)
    {
        int Channel(int shift) => ((((byte)(over >> shift) * alpha) + ((byte)(under >> shift) * (byte.MaxValue - alpha))) / byte.MaxValue) << shift;
        return Opaque | Channel(16) | Channel(8) | Channel(0);
    }

    // All drawing ends in these three. As they are here, they serve a kernel's own canvas, which has only DrawPoint.
    private protected virtual void Blend(int argb, int x, int y)
    {
        if ((uint)x < Mode.Width && (uint)y < Mode.Height)
        {
            DrawPoint(Color.FromArgb(argb), x, y);
        }
    }

    private protected virtual void FillRow(int rgb, int x, int y, int length) => BlendRow(Opaque | rgb, x, (long)x + length - 1, y);

    private protected virtual void CopyRow(ReadOnlySpan<int> pixels, int x, int y)
    {
        for (int index = 0; index < pixels.Length; index++)
        {
            Blend(Opaque | pixels[index], x + index, y);
        }
    }

    /// <summary>The part of a range, both ends included, that lies from 0 to before a limit.</summary>
    private static (int First, int Last) Clip(long first, long last, int limit) => ((int)Math.Clamp(first, 0, limit), (int)Math.Clamp(last, -1, limit - 1));

    private void BlendRow(int argb, long left, long right, int y)
    {
        for ((int x, int last) = Clip(left, right, Mode.Columns); x <= last; x++)
        {
            Blend(argb, x, y);
        }
    }

    private void Fill(int rgb, int left, int top, int width, int height)
    {
        for ((int y, int last) = Clip(top, (long)top + height - 1, Mode.Rows); y <= last; y++)
        {
            FillRow(rgb, left, y, width);
        }
    }
}
