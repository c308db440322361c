using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Terminal.Rendering;

namespace CosmosKernel.Devices;

/// <summary>The video memory that is on the screen, or a rectangle of it.</summary>
internal readonly record struct Scanout(nint Pixels, PixelLayout Layout)
{
    private const int RedShift = 16;
    private const int GreenShift = 8;

    /// <summary>Pixels of 32 bits, as 0xRRGGBB.</summary>
    public static Scanout Rgb32(nint pixels, int width, int height, int bytesPerRow) =>
        new(pixels, new PixelLayout(width, height, bytesPerRow, sizeof(int), RedShift, GreenShift, BlueShift: 0));

    /// <summary>The screen that the loader set up.</summary>
    public static unsafe Scanout AtBoot()
    {
        BootStatistics boot = Statistics.Boot;
        FrameBufferInfo info = boot.FrameBuffer;
        return new Scanout(
            (nint)boot.Pixels,
            new PixelLayout(info.Width, info.Height, info.BytesPerRow, info.BytesPerPixel, info.RedShift, info.GreenShift, info.BlueShift));
    }

    public Scanout Part(int left, int top, int width, int height) =>
        new(Pixels + ((nint)top * Layout.BytesPerRow) + (left * Layout.BytesPerPixel), Layout with { Width = width, Height = height });

    public unsafe FrameBuffer ToFrameBuffer() => new((byte*)Pixels, Layout);

    /// <summary>The centred rectangle for a picture: a whole multiple of its size, or if none fits, all that keeps its shape.</summary>
    public Scanout Fit(int width, int height)
    {
        int zoom = Math.Min(Layout.Width / width, Layout.Height / height);
        (int shownWidth, int shownHeight) = zoom > 0 ? (width * zoom, height * zoom)
            : (long)width * Layout.Height > (long)height * Layout.Width ? (Layout.Width, height * Layout.Width / width)
            : (width * Layout.Height / height, Layout.Height);
        return Part((Layout.Width - shownWidth) / 2, (Layout.Height - shownHeight) / 2, shownWidth, shownHeight);
    }

    /// <summary>Fills all of it with a picture of 0xRRGGBB pixels.</summary>
    public unsafe void Show(ReadOnlySpan<int> picture, int width, int height)
    {
        bool isAlike = this == Rgb32(Pixels, width, Layout.Height, Layout.BytesPerRow);

        // Each pixel is stored as four bytes, so the last of 24 bits needs one to spare.
        Span<byte> converted = stackalloc byte[isAlike ? 0 : (Layout.Width * Layout.BytesPerPixel) + 1];
        for (int y = 0; y < Layout.Height; y++)
        {
            ReadOnlySpan<int> source = picture.Slice(y * height / Layout.Height * width, width);
            for (int x = 0; !isAlike && x < Layout.Width; x++)
            {
                MemoryMarshal.Write(converted[(x * Layout.BytesPerPixel)..], Layout.Encode(source[x * width / Layout.Width]));
            }

            ReadOnlySpan<byte> row = isAlike ? MemoryMarshal.AsBytes(source) : converted[..^1];
            row.CopyTo(new Span<byte>((byte*)Pixels + ((long)y * Layout.BytesPerRow), row.Length));
        }
    }
}
