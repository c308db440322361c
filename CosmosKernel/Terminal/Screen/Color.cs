namespace CosmosKernel.Terminal.Screen;

/// <summary>A colour as a program names it: the default, one of the palette's 256, or red, green and blue.</summary>
internal readonly record struct Color
{
    private const int IndexedFlag = 1 << 24;
    private const int RgbFlag = 1 << 25;

    private readonly int _bits;

    private Color(int bits) => _bits = bits;

    public bool IsIndexed => (_bits & IndexedFlag) != 0;

    public bool IsRgb => (_bits & RgbFlag) != 0;

    /// <summary>The palette index, or 0xRRGGBB.</summary>
    public int Value => _bits & (IndexedFlag - 1);

    public static Color Indexed(int index) => new(IndexedFlag | (byte)index);

    public static Color Rgb(int red, int green, int blue) => new(RgbFlag | (byte)red << 16 | (byte)green << 8 | (byte)blue);
}
