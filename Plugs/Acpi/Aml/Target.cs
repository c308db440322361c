using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>A SuperName: a node, a reference, the Debug object, or else the variable with the given index.</summary>
internal readonly record struct Target(object? Place, int Variable = 0)
{
    /// <summary>An optional target that is left out.</summary>
    public static Target Nowhere => new(Place: null, Variable: -1);

    public bool IsNowhere => Variable < 0;

    public NamespaceNode? Node => Place as NamespaceNode;

    /// <summary>Where a reference leads.</summary>
    public static Target Of(AmlValue reference) => reference.Object switch
    {
        NodeReference named => new Target(named.Node),
        { Type: AmlType.Reference or AmlType.Debug } place => new Target(place),
        _ => throw References.NotAReference(reference),
    };
}
