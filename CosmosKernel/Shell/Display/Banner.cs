using System.Text;

namespace CosmosKernel.Shell.Display;

/// <summary>What the screen shows before the first prompt.</summary>
internal static class Banner
{
    private const int LetterWidth = 6;
    private const string Margin = "  ";

    private static readonly string[] Logo =
    [
        "▄▀▀▀▀ ▄▀▀▀▄ ▄▀▀▀▀ █▄ ▄█ ▄▀▀▀▄ ▄▀▀▀▀ ",
        "█     █   █  ▀▀▀▄ █ ▀ █ █   █  ▀▀▀▄ ",
        " ▀▀▀▀  ▀▀▀  ▀▀▀▀  ▀   ▀  ▀▀▀  ▀▀▀▀  ",
    ];

    /// <summary>From cyan to violet, in the 256-colour palette.</summary>
    private static ReadOnlySpan<byte> LetterColors => [87, 81, 75, 111, 141, 177];

    public static string Product => $"CosmosKernel {typeof(Banner).Assembly.GetName().Version?.ToString(fieldCount: 3)}";

    public static string Title(int processors, long memory)
    {
        string[] facts =
        [
            Ansi.Paint(Product, Tint.Heading),
            Ansi.Paint($".NET {Environment.Version} · {Quantity.Count(processors, "CPU")} · {Quantity.Bytes(memory)}", Tint.Muted),
            "",
        ];
        var banner = new StringBuilder("\n");
        for (int row = 0; row < Logo.Length; row++)
        {
            banner.Append(Margin);
            for (int letter = 0; letter < LetterColors.Length; letter++)
            {
                banner.Append(Ansi.PaletteColor(LetterColors[letter])).Append(Logo[row], letter * LetterWidth, LetterWidth);
            }

            banner.Append(Ansi.Reset).Append(Margin).Append(facts[row]).Append('\n');
        }

        return banner.ToString();
    }

    public static string Hints(bool hasDisk) =>
        $"{Margin}Type {Ansi.Paint("help", Tint.Accent)} for the commands. "
        + (hasDisk ? $"Files in {Ansi.Paint("/disk0", Tint.Directory)} are kept." : $"There is no disk, so files go in {Ansi.Paint("/tmp", Tint.Directory)}.") + "\n\n";
}
