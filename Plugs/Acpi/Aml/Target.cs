using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>A SuperName: a node, a reference, the Debug object, or else the variable with the given index.</summary>
internal readonly record struct Target(object? Place, int Variable = 0)
{
    /// <summary>Where a reference leads.</summary>
    public static Target Of(AmlValue reference) => reference.Object switch
    {
        NodeReference named => new Target(named.Node),
        { Type: AmlType.Reference or AmlType.Debug } place => new Target(place),
        _ => throw new AcpiException($"expected a reference, but found {reference.Type}"),
    };

    public NamespaceNode? Node => Place as NamespaceNode;
}
