namespace CosmosKernel.Shell.Syntax;

/// <summary>Text that the shell cannot read. None of it runs.</summary>
internal sealed class SyntaxException(string message) : CommandException(message)
{
    /// <summary>Whether a further line might complete it.</summary>
    public bool IsUnfinished { get; init; }
}
