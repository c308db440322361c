namespace CosmosKernel.Shell.Syntax;

/// <summary>A change to a command's streams. Only the kinds that open a file have a target.</summary>
internal sealed record Redirection(TokenKind Kind, Word? Target)
{
    public HereDocument? Document { get; init; }
}
