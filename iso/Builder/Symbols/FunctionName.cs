namespace CosmosKernel.Builder.Symbols;

/// <summary>A readable name, split so that the functions of one type can share its name.</summary>
/// <param name="Prefix">The type or namespace, with the separator that follows it. It may be empty.</param>
/// <param name="Name">The function's own name.</param>
/// <param name="Assembly">Where a managed method is defined.</param>
internal sealed record FunctionName(string Prefix, string Name, string? Assembly = null)
{
    public override string ToString() => Prefix + Name;
}
