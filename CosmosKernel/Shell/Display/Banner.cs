using System.Text;
using CosmosKernel.Storage.Disks;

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

    public static string GuestHints =>
        $"{Margin}Type {Ansi.Paint("help", Tint.Accent)} for the commands, and {Ansi.Paint("exit", Tint.Accent)} to leave.\n\n";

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

    /// <param name="hasVolume">Whether <c>/disk0</c> is mounted.</param>
    /// <param name="found">What is on the machine's drives.</param>
    public static string Hints(bool hasVolume, IReadOnlyList<DeviceContents> found)
    {
        string help = $"{Margin}Type {Ansi.Paint("help", Tint.Accent)} for the commands.";
        if (hasVolume)
        {
            return $"{help} Files in {Ansi.Paint("/disk0", Tint.Directory)} are kept.\n\n";
        }

        List<string> advice = DiskAdvice.ExplainUnused(found);
        string reason = advice.Count == 0 ? "There is no disk" : "No disk is mounted";
        string lines = string.Concat(advice.Select(line => $"{Margin}{line}\n"));
        return $"{help} {reason}, so files go in {Ansi.Paint("/tmp", Tint.Directory)}.\n{lines}\n";
    }
}
