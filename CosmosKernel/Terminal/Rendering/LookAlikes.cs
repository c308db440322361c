namespace CosmosKernel.Terminal.Rendering;

/// <summary>Stand-ins for the symbols that text user interfaces draw with and that console fonts lack.</summary>
internal static class LookAlikes
{
    /// <summary>Each symbol is followed by its stand-in.</summary>
    private const string Pairs = "⟦[⟧]☐○☑✓☒✗□○⬛■◉●◎○▸►◂◄▴▲▾▼❯>❮<▖▄▗▄▘▀▝▀▙█▛█▜█▟█▚▒▞▒▔‾▕│┄┈┅┉┆┊┇┋╌┈╍┉╎┊╏┋";

    public static IEnumerable<(char Symbol, char StandIn)> All => Pairs.Chunk(2).Select(pair => (pair[0], pair[1]));
}
