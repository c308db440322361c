namespace CosmosKernel.Shell.Syntax;

/// <summary>A word as typed, before variables and globs.</summary>
internal sealed record Word(IReadOnlyList<WordPart> Parts)
{
    /// <summary>The text of a word that has neither quotes nor variables.</summary>
    public string? Plain => Parts is [{ IsQuoted: false, IsVariable: false } only] ? only.Text : null;

    public static bool IsNameCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    public static bool IsVariableName(string text) => text is [char first, ..] && !char.IsAsciiDigit(first) && text.All(IsNameCharacter);

    /// <summary>Reads the word as <c>NAME=VALUE</c>, if it has that form.</summary>
    public Assignment? ToAssignment() =>
        Parts is [{ IsQuoted: false, IsVariable: false } first, ..] && first.Text.Split('=', 2) is [string name, string value] && IsVariableName(name)
            ? new(name, new([first with { Text = value }, .. Parts.Skip(1)]))
            : null;
}
