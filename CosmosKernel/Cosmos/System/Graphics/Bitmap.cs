using System.Runtime.InteropServices;
using CosmosKernel.Compatibility.Drawing;

namespace Cosmos.System.Graphics;

/// <summary>An image in memory, or from an uncompressed BMP file.</summary>
public class Bitmap(uint width, uint height, ColorDepth colorDepth) : Image(width, height, colorDepth)
{
    /// <summary>Each pixel is blue, green, red and, at a depth of 32, alpha.</summary>
    public Bitmap(uint width, uint height, byte[] pixelData, ColorDepth colorDepth)
        : this(width, height, colorDepth)
    {
        if (colorDepth is not (ColorDepth.ColorDepth24 or ColorDepth.ColorDepth32) || pixelData.Length < RawData.LongLength * (int)colorDepth / 8)
        {
            throw new ArgumentException($"{pixelData.Length} bytes are not {width} by {height} pixels of 24 or 32 bits.", nameof(pixelData));
        }

        if (colorDepth == ColorDepth.ColorDepth32)
        {
            MemoryMarshal.Cast<byte, int>(pixelData.AsSpan())[..RawData.Length].CopyTo(RawData);
        }
        else
        {
            BmpFile.ReadTriples(pixelData, RawData, ColorOrder.BGR);
        }
    }

    public Bitmap(string path, ColorOrder colorOrder = ColorOrder.BGR)
        : this(File.ReadAllBytes(path), colorOrder)
    {
    }

    public Bitmap(byte[] imageData, ColorOrder colorOrder = ColorOrder.BGR)
        : this(0, 0, ColorDepth.ColorDepth32) => (Width, Height, Depth, RawData) = BmpFile.Read(imageData, colorOrder);

    public void Save(string path) => File.WriteAllBytes(path, BmpFile.Write(this));

    public void Save(Stream stream, ImageFormat imageFormat) => stream.Write(BmpFile.Write(this));
}
