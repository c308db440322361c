using System.Drawing;
using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Drawing;
using CosmosKernel.Platform.Terminal;
using static Cosmos.HAL.Drivers.Video.VGADriver;

namespace Cosmos.System.Graphics;

/// <summary>VGA's text and palette modes, imitated on the frame buffer. A change of the palette affects only what is drawn after it.</summary>
public class VGAScreen
{
    private const int PaletteSize = 256;
    private const int LargestLevel = 63;

    private static readonly int[] Palette = [.. Enumerable.Range(0, PaletteSize).Select(FirstColor)];

    private static VGACanvas? s_canvas;
    private static byte[] s_indexes = [];

    public static int PixelWidth => s_canvas?.Mode.Columns ?? 0;

    public static int PixelHeight => s_canvas?.Mode.Rows ?? 0;

    public static int Colors => s_canvas?.Mode.ColorDepth == ColorDepth.ColorDepth4 ? 16 : PaletteSize;

    private static VGACanvas Canvas => s_canvas ?? throw new InvalidOperationException("Call SetGraphicsMode first.");

    public static void SetTextMode(TextSize Size)
    {
        (int columns, int rows) = Size switch
        {
            TextSize.Size40x25 => (40, 25),
            TextSize.Size40x50 => (40, 50),
            TextSize.Size80x50 => (80, 50),
            TextSize.Size90x30 => (90, 30),
            TextSize.Size90x60 => (90, 60),
            _ => (80, 25),
        };
        Surface.ShowConsole();
        Startup.Screen.ShapeConsole(columns, rows);
    }

    /// <summary>Takes the 256 glyphs of code page 437, with a byte for each row.</summary>
    public static void SetFont(byte[] fontData, int fontHeight) =>
        Startup.Screen.ShapeConsole(KernelConsole.Session.Columns, KernelConsole.Session.Rows, PsfFile.FromVga(fontData, fontHeight));

    public static void SetGraphicsMode(ScreenSize screenSize, ColorDepth colorDepth)
    {
        (int width, int height) = screenSize switch
        {
            ScreenSize.Size320x200 => (320, 200),
            ScreenSize.Size720x480 => (720, 480),
            _ => (640, 480),
        };
        (s_canvas, s_indexes) = (new VGACanvas(new Mode(width, height, colorDepth)), new byte[width * height]);
    }

    public static void SetPixel(uint X, uint Y, uint Color)
    {
        Canvas.DrawPoint(Palette[(byte)Color], (int)X, (int)Y);
        if (X < PixelWidth && Y < PixelHeight)
        {
            s_indexes[(Y * PixelWidth) + X] = (byte)Color;
        }
    }

    public static uint GetPixel(uint X, uint Y) => X < PixelWidth && Y < PixelHeight ? s_indexes[(Y * PixelWidth) + X] : 0u;

    public static void Clear(int Color)
    {
        Canvas.Clear(Palette[(byte)Color]);
        Array.Fill(s_indexes, (byte)Color);
    }

    /// <summary>Each level has six bits.</summary>
    public static void SetPaletteEntry(int Index, byte R, byte G, byte B) => Palette[(byte)Index] = Color.FromArgb(Widen(R), Widen(G), Widen(B)).ToArgb();

    public static void SetPalette(int Index, byte[] Pallete)
    {
        foreach (byte[] levels in Pallete.Chunk(3))
        {
            SetPaletteEntry(Index++, levels[0], levels[1], levels[2]);
        }
    }

    private static int Widen(byte level) => (level & LargestLevel) * byte.MaxValue / LargestLevel;

    /// <summary>The sixteen text colours, whose bits are blue, green, red and bright; then xterm's.</summary>
    private static int FirstColor(int index)
    {
        int Level(int bit) => (((index >> bit) & 1) * 0xAA) + (index >= 8 ? 0x55 : 0);
        return index < 16 ? Color.FromArgb(Level(2), Level(1), Level(0)).ToArgb() : CosmosKernel.Terminal.Rendering.Palette.Entry(index);
    }
}
