using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>Draws text straight into the frame buffer. It does not scroll, because a panic's first lines matter most.</summary>
internal static unsafe class PanicScreen
{
    private const int GlyphWidth = 8;
    private const int GlyphHeight = 16;
    private const int FontHeaderSize = 32;
    private const int Margin = 16;
    private const uint Background = 0x58_10_18;
    private const uint Foreground = 0xFF_FF_FF;
    private const byte ContinuationMask = 0xC0;
    private const byte Continuation = 0x80;

    private static FrameBufferInfo s_screen;
    private static int s_x;
    private static int s_y;

    /// <summary>Null when there is no screen.</summary>
    public static byte* Pixels { get; private set; }

    public static void Use(FrameBufferInfo screen, byte* pixels)
    {
        s_screen = screen;
        Pixels = pixels;
    }

    public static void UseEarlyMapping(FrameBufferInfo screen) =>
        Use(screen, screen.PhysicalAddress is > 0 and < DirectMap.EarlyLimit ? DirectMap.At(screen.PhysicalAddress) : null);

    public static void Clear()
    {
        (s_x, s_y) = (Margin, Margin);
        for (int y = 0; Pixels != null && y < s_screen.Height; y++)
        {
            for (int x = 0; x < s_screen.Width; x++)
            {
                Plot(x, y, Background);
            }
        }
    }

    public static void Write(byte unit)
    {
        if (unit == '\n' || s_x + GlyphWidth > s_screen.Width - Margin)
        {
            (s_x, s_y) = (Margin, s_y + GlyphHeight);
        }

        if (Pixels == null || unit < ' ' || (unit & ContinuationMask) == Continuation || s_y + GlyphHeight > s_screen.Height)
        {
            return;
        }

        byte* glyph = Labels.FontStart() + FontHeaderSize + (GlyphHeight * (unit <= '~' ? unit : '?'));
        for (int y = 0; y < GlyphHeight; y++)
        {
            for (int x = 0; x < GlyphWidth; x++)
            {
                Plot(s_x + x, s_y + y, ((glyph[y] >> (GlyphWidth - 1 - x)) & 1) != 0 ? Foreground : Background);
            }
        }

        s_x += GlyphWidth;
    }

    private static void Plot(int x, int y, uint colour)
    {
        uint pixel = ((colour >> 16) << s_screen.RedShift) | ((uint)(byte)(colour >> 8) << s_screen.GreenShift) | ((uint)(byte)colour << s_screen.BlueShift);
        byte* target = Pixels + (y * s_screen.BytesPerRow) + (x * s_screen.BytesPerPixel);
        if (s_screen.BytesPerPixel == sizeof(uint))
        {
            *(uint*)target = pixel;
        }
        else
        {
            *(ushort*)target = (ushort)pixel;
            target[sizeof(ushort)] = (byte)(pixel >> 16);
        }
    }
}
