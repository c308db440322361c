namespace CosmosKernel.Builder.Pipeline;

internal sealed record SourceLocation(string File, int Line)
{
    public override string ToString() => $"{File}({Line})";
}
