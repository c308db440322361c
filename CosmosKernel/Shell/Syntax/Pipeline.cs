namespace CosmosKernel.Shell.Syntax;

/// <summary>Commands joined by <c>|</c>.</summary>
/// <param name="Stages">The commands.</param>
/// <param name="NeedsSuccess">True after <c>&amp;&amp;</c>, false after <c>||</c>, and null at the start of a chain.</param>
internal sealed record Pipeline(List<Stage> Stages, bool? NeedsSuccess);
