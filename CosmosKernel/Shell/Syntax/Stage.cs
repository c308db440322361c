namespace CosmosKernel.Shell.Syntax;

/// <summary>One command of a pipeline: words, or else a block.</summary>
internal sealed record Stage(List<Assignment> Assignments, List<Word> Words, List<Redirection> Redirections)
{
    public Block? Block { get; init; }

    /// <summary>The words that other shells would see where this one sees a word that ends with a backslash.</summary>
    public List<Word> EscapedReadings { get; init; } = [];
}
