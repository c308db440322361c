using System.Runtime.CompilerServices;

namespace CosmosKernel.Terminal.Rendering;

/// <summary>Video memory of 24 or 32 bits a pixel. It is only ever written, because reading it is very slow.</summary>
internal sealed unsafe class FrameBuffer
{
    private readonly byte* _pixels;

    public FrameBuffer(byte* pixels, PixelLayout layout)
    {
        if (layout.BytesPerPixel is not (3 or 4) || layout.BytesPerRow < layout.Width * layout.BytesPerPixel)
        {
            throw new NotSupportedException($"Cannot draw on a screen with {layout.BytesPerPixel} bytes a pixel and {layout.BytesPerRow} a row.");
        }

        _pixels = pixels;
        Layout = layout;
    }

    public PixelLayout Layout { get; }

    public void Fill(int rgb)
    {
        uint pixel = Layout.Encode(rgb);
        byte[] row = new byte[Layout.Width * Layout.BytesPerPixel];
        for (int at = 0; at < row.Length; at++)
        {
            row[at] = (byte)(pixel >> (at % Layout.BytesPerPixel * 8));
        }

        for (int y = 0; y < Layout.Height; y++)
        {
            row.CopyTo(new Span<byte>(_pixels + (long)y * Layout.BytesPerRow, row.Length));
        }
    }

    /// <summary>Draws a bitmap that is eight pixels wide.</summary>
    public void Draw(int x, int y, ReadOnlySpan<byte> bitmap, int inkRgb, int paperRgb)
    {
        PixelLayout layout = Layout;
        ArgumentOutOfRangeException.ThrowIfNegative(x | y);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(x, layout.Width - ConsoleFont.Width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(y, layout.Height - bitmap.Length);

        // Two bits of the bitmap choose one of four pairs of pixels, which halves the stores and needs no branch.
        ulong ink = layout.Encode(inkRgb);
        ulong paper = layout.Encode(paperRgb);
        int bits = layout.BytesPerPixel * 8;
        ulong* pairs = stackalloc ulong[] { paper | paper << bits, paper | ink << bits, ink | paper << bits, ink | ink << bits };

        byte* target = _pixels + (long)y * layout.BytesPerRow + x * layout.BytesPerPixel;
        foreach (byte row in bitmap)
        {
            (ulong first, ulong second, ulong third, ulong fourth) = (pairs[row >> 6], pairs[row >> 4 & 3], pairs[row >> 2 & 3], pairs[row & 3]);
            if (layout.BytesPerPixel == sizeof(uint))
            {
                Unsafe.WriteUnaligned(target + 3 * sizeof(ulong), fourth);
            }
            else
            {
                // Four pairs of 48 bits make three words.
                (first, second, third) = (first | second << 48, second >> 16 | third << 32, third >> 32 | fourth << 16);
            }

            Unsafe.WriteUnaligned(target, first);
            Unsafe.WriteUnaligned(target + sizeof(ulong), second);
            Unsafe.WriteUnaligned(target + 2 * sizeof(ulong), third);
            target += layout.BytesPerRow;
        }
    }
}
