namespace CosmosKernel.Shell.Syntax;

/// <summary>A piece of a word: literal text, or what a dollar sign begins.</summary>
/// <param name="Text">The text, or a variable's name.</param>
/// <param name="IsQuoted">Whether it stood in quotes.</param>
/// <param name="Kind">What it is.</param>
internal sealed record WordPart(string Text, bool IsQuoted, PartKind Kind = PartKind.Literal)
{
    /// <summary>Such as the <c>:-</c> of <c>${NAME:-word}</c>.</summary>
    public string Operator { get; init; } = "";

    /// <summary>The word after the operator, or what <c>$((…))</c> holds.</summary>
    public Word? Operand { get; init; }

    public List<Chain>? Commands { get; init; }

    /// <summary>Whether filling it in may change something, or fail.</summary>
    public bool HasEffects =>
        Kind is PartKind.Commands or PartKind.Arithmetic || Operator is [.., '=' or '?'] || Operand is { HasEffects: true };
}
