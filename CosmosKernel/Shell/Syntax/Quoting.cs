namespace CosmosKernel.Shell.Syntax;

/// <summary>Writes any text as a word that the shell reads back unchanged.</summary>
internal static class Quoting
{
    private const string Special = "'\"$*?[=()";

    public static string Quote(string text) => text switch
    {
        [not '#', ..] when !text.Any(character => Lexer.IsBoundary(character) || Special.Contains(character)) => text,
        _ when text.Contains('\'') && !text.AsSpan().ContainsAny('"', '$') => $"\"{text}\"",
        _ => QuoteAlways(text),
    };

    public static string QuoteAlways(string text) => $"'{text.Replace("'", "'\"'\"'", StringComparison.Ordinal)}'";
}
