namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>
/// Which lines an instruction is for: a number, <c>$</c>, a pattern, <c>FIRST~STEP</c>, or as the second of two <c>+N</c>.
/// </summary>
internal sealed record SedAddress
{
    public long? Line { get; init; }

    public long Step { get; init; }

    public bool IsRelative { get; init; }

    public bool IsLast { get; init; }

    /// <summary>Null in <c>//</c> too, which means the pattern that was used last.</summary>
    public LongestMatches? Pattern { get; init; }
}
