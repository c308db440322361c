namespace CosmosKernel.Devices;

/// <summary>What a <see cref="Display"/> shows: rows of 32-bit pixels, each 0xRRGGBB.</summary>
/// <param name="pixels">The video memory from the top left pixel on. A mode that does not fit in it is refused.</param>
/// <param name="width">In pixels.</param>
/// <param name="height">In pixels.</param>
/// <param name="bytesPerRow">From the start of one row to that of the next.</param>
public sealed class DisplayMode(MemoryRange pixels, int width, int height, int bytesPerRow)
{
    /// <summary>The video memory from the top left pixel on.</summary>
    public MemoryRange Pixels => pixels;

    /// <summary>In pixels.</summary>
    public int Width => width;

    /// <summary>In pixels.</summary>
    public int Height => height;

    /// <summary>From the start of one row to that of the next.</summary>
    public int BytesPerRow => bytesPerRow;

    internal unsafe Scanout? ToScanout()
    {
        bool fits = width > 0 && height > 0 && bytesPerRow >= (long)width * sizeof(int) && (long)bytesPerRow * height <= pixels.Length;
        return fits ? Scanout.Rgb32((nint)pixels.Start, width, height, bytesPerRow) : null;
    }
}
