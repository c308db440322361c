namespace CosmosKernel.Terminal.Rendering;

/// <summary>How a frame buffer holds its pixels. Each colour has eight bits, at the given position in a little-endian pixel.</summary>
internal readonly record struct PixelLayout(int Width, int Height, int BytesPerRow, int BytesPerPixel, int RedShift, int GreenShift, int BlueShift)
{
    public uint Encode(int rgb) => (uint)((byte)(rgb >> 16) << RedShift | (byte)(rgb >> 8) << GreenShift | (byte)rgb << BlueShift);
}
