namespace CosmosKernel.Shell.Syntax;

/// <summary>Commands joined by <c>|</c>.</summary>
/// <param name="Stages">The commands.</param>
/// <param name="NeedsSuccess">True after <c>&amp;&amp;</c>, false after <c>||</c>, and null at the start of a chain.</param>
internal sealed record Pipeline(List<Stage> Stages, bool? NeedsSuccess)
{
    public bool IsNegated { get; init; }

    /// <summary>Whether <c>time</c> stands before a block. Before a simple command, it is that command's first word.</summary>
    public bool IsTimed { get; init; }

    /// <summary>In a script, its name and line, to put before a message.</summary>
    public string Place { get; init; } = "";
}
