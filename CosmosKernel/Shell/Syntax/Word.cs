namespace CosmosKernel.Shell.Syntax;

/// <summary>A word as typed, before variables and globs.</summary>
internal sealed record Word(IReadOnlyList<WordPart> Parts)
{
    /// <summary>The text of a word that has neither quotes nor variables.</summary>
    public string? Plain => Parts is [{ IsQuoted: false, Kind: PartKind.Literal } only] ? only.Text : null;

    public bool HasEffects => Parts.Any(part => part.HasEffects);

    public static bool IsNameCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    public static bool IsVariableName(string text) => text is [char first, ..] && !char.IsAsciiDigit(first) && text.All(IsNameCharacter);

    /// <summary>Reads the word as <c>NAME=VALUE</c>, if it has that form.</summary>
    public Assignment? ToAssignment()
    {
        if (Parts is not [{ IsQuoted: false, Kind: PartKind.Literal } first, ..]
            || first.Text.Split('=', 2) is not [string name, string value])
        {
            return null;
        }

        return IsVariableName(name) ? new(name, new([first with { Text = value }, .. Parts.Skip(1)])) : null;
    }
}
