using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Objects;

/// <summary>A package element that is written as a name. The name may be declared later, even by a later table.</summary>
internal sealed class NamedElement(NameString name, NamespaceNode scope) : AmlObject(AmlType.Reference)
{
    private NamespaceNode? _node;

    public NameString Name => name;

    public NamespaceNode? Node => _node ??= scope.Find(name);

    /// <summary>What a field held when the package was completed.</summary>
    public AmlValue FieldValue { get; set; }

    /// <summary>Named data itself, a reference to any other object, or nothing if the name does not exist.</summary>
    public AmlValue Value => Node switch
    {
        null => default,
        { Type: AmlType.Integer or AmlType.String or AmlType.Buffer or AmlType.Package } data => data.Value,
        _ when !FieldValue.IsNothing => FieldValue,
        { } other => new NodeReference(other, isExplicit: false),
    };
}
