using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Terminal.Rendering;

/// <summary>What the colours look like, as 0xRRGGBB.</summary>
internal static class Palette
{
    public const int Background = 0x10141F;
    public const int Foreground = 0xCDD4E4;
    public const int Cursor = 0x7CC4FF;

    // Programs put light text on these two, so as backgrounds they are darker than is readable as text.
    private const int DeepRed = 0xA62B3B;
    private const int DeepBlue = 0x21449C;

    private const int Red = 1;
    private const int Blue = 4;
    private const int BasicCount = 8;
    private const int BrightWhite = 15;
    private const int CubeStart = 16;
    private const int CubeSide = 6;
    private const int GrayStart = 232;

    /// <summary>Black, red, green, yellow, blue, magenta, cyan and white, then the same in bright.</summary>
    private static ReadOnlySpan<int> Named =>
    [
        Background, 0xE5606E, 0x6FC27F, 0xE0B05C, 0x5591EE, 0xB57FE6, 0x4CBCCB, 0xB4BCCF,
        0x6B7591, 0xFF8794, 0x98E6A3, 0xFFD787, 0x86B7FF, 0xD6A8FF, 0x82E3EE, 0xFFFFFF,
    ];

    private static ReadOnlySpan<byte> CubeLevels => [0x00, 0x5F, 0x87, 0xAF, 0xD7, 0xFF];

    public static int Entry(int index)
    {
        int cube = index - CubeStart;
        return index switch
        {
            < CubeStart => Named[index],
            < GrayStart => CubeLevels[cube / CubeSide / CubeSide] << 16 | CubeLevels[cube / CubeSide % CubeSide] << 8 | CubeLevels[cube % CubeSide],
            _ => 0x080808 + (index - GrayStart) * 0x0A0A0A,
        };
    }

    public static (int Ink, int Paper) Resolve(TextStyle style)
    {
        bool isBold = style.Effects.HasFlag(TextEffects.Bold);
        int paper = style.Background switch
        {
            { IsIndexed: true, Value: Red } => DeepRed,
            { IsIndexed: true, Value: Blue } => DeepBlue,
            _ => Resolve(style.Background, Background),
        };
        int ink = isBold && style.Foreground is { IsIndexed: true, Value: < BasicCount }
            ? Named[style.Foreground.Value + BasicCount]
            : Resolve(style.Foreground, isBold ? Named[BrightWhite] : Foreground);
        if (style.Effects.HasFlag(TextEffects.Dim))
        {
            ink = Halve(ink) + Halve(paper);
        }

        if (style.Effects.HasFlag(TextEffects.Inverse))
        {
            (ink, paper) = (paper, ink);
        }

        return (ink, paper);
    }

    private static int Resolve(Color color, int standard) => color.IsRgb ? color.Value : color.IsIndexed ? Entry(color.Value) : standard;

    private static int Halve(int rgb) => rgb >> 1 & 0x7F7F7F;
}
