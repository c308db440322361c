namespace Cosmos.System.Graphics;

/// <summary>Pixels as 0xAARRGGBB, row by row from the top.</summary>
public abstract class Image(uint width, uint height, ColorDepth color)
{
    public int[] RawData = new int[checked((int)(width * height))];

    /// <summary>The earlier name of <see cref="RawData"/>.</summary>
    public ref int[] rawData => ref RawData;

    public uint Width { get; protected set; } = width;

    public uint Height { get; protected set; } = height;

    public ColorDepth Depth { get; protected set; } = color;
}
