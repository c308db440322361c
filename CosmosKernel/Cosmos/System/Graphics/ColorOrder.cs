namespace Cosmos.System.Graphics;

/// <summary>The order of the bytes of a 24-bit pixel in a file.</summary>
public enum ColorOrder
{
    RGB,
    BGR,
}
