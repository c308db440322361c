namespace CosmosKernel.Shell.Syntax;

/// <summary>A word or an operator, and its place in the text.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int End, Word? Word = null)
{
    public bool EndsCommand => Kind is >= TokenKind.Pipe and <= TokenKind.LineEnd;

    public bool NeedsFile => Kind is >= TokenKind.Read and <= TokenKind.AppendBoth;
}
