namespace CosmosKernel.Shell.Running;

/// <summary>A word after expansion.</summary>
/// <param name="Text">The word.</param>
/// <param name="IsFileName">Whether a glob found it. Such a word is never an option, even if the file is called <c>-rf</c>.</param>
internal readonly record struct Argument(string Text, bool IsFileName = false)
{
    /// <summary>Whether the same glob found the word before it too.</summary>
    public bool IsFurtherMatch { get; init; }

    /// <summary>Where each name that a wildcard stood for ends in the text.</summary>
    public int[]? WildcardEnds { get; init; }
}
