namespace CosmosKernel.Terminal;

/// <summary>Joins letters and accents, for dead keys and for decomposed text. The runtime's normalization would need ICU.</summary>
internal static class Accents
{
    private static readonly Accent[] All =
    [
        new('\u0300', '`', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        new('\u0301', '´', "aeiouycnszAEIOUYCNSZ", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ"),
        new('\u0302', '^', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        new('\u0303', '~', "anoANO", "ãñõÃÑÕ"),
        new('\u0306', '˘', "agиAGИ", "ăğйĂĞЙ"),
        new('\u0308', '¨', "aeiouyеAEIOUYЕ", "äëïöüÿёÄËÏÖÜŸЁ"),
        new('\u030A', '°', "auAU", "åůÅŮ"),
        new('\u030C', 'ˇ', "cenrszCENRSZ", "čěňřšžČĚŇŘŠŽ"),
        new('\u0327', '¸', "csCS", "çşÇŞ"),
    ];

    /// <summary>The letter with a combining mark on it, if that is one character.</summary>
    public static char? Compose(int letter, int mark) =>
        letter <= char.MaxValue && Find(mark) is { } accent && accent.Letters.IndexOf((char)letter) is >= 0 and int index ? accent.Composed[index] : null;

    /// <summary>The accent as a character of its own, or null for what is no combining mark.</summary>
    public static char? Standalone(int mark) => Find(mark)?.Alone;

    private static Accent? Find(int mark) => Array.Find(All, accent => accent.Mark == mark);

    private sealed record Accent(char Mark, char Alone, string Letters, string Composed);
}
