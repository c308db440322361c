namespace CosmosKernel.Shell.Syntax;

/// <summary>Pipelines joined by <c>&amp;&amp;</c> and <c>||</c>, with the text that <c>jobs</c> shows for them.</summary>
internal sealed record Chain(List<Pipeline> Pipelines, bool IsBackground, string Text);
