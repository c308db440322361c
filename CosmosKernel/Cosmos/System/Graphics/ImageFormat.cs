namespace Cosmos.System.Graphics;

public enum ImageFormat
{
    BMP,
    bmp = BMP,
}
