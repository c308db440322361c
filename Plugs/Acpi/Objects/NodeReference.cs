using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Objects;

/// <summary>Refers to a named object: explicitly by RefOf, or as the value of a name that holds no data.</summary>
internal sealed class NodeReference(NamespaceNode node, bool isExplicit) : AmlObject(AmlType.Reference)
{
    public NamespaceNode Node { get; } = node;

    public bool IsExplicit { get; } = isExplicit;
}
