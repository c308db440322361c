using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Objects;

/// <summary>
/// A package element that is written as a name. The name may be declared later, even by a later table. Once it is found, the element
/// shares its data, or refers to it if it is not data, whatever CopyObject later makes of the name.
/// </summary>
internal sealed class NamedElement(NameString name, NamespaceNode scope) : AmlObject(AmlType.Reference)
{
    private NamespaceNode? _node;
    private AmlValue _value;

    public NameString Name => name;

    public NamespaceNode? Node => _node ?? Bind();

    /// <summary>Nothing, if the name does not exist. For a field, the interpreter sets what it held when the package was made.</summary>
    public AmlValue Value
    {
        get => Node is { Value.IsInteger: true } number && _value.IsInteger ? number.Value : _value;
        set => _value = value;
    }

    private NamespaceNode? Bind()
    {
        _node = scope.Find(name);
        if (_node is { Value.IsNothing: false })
        {
            bool isData = _node.Value.IsComputational || _node.Type is AmlType.Package or AmlType.Reference;
            _value = isData ? _node.Value : new NodeReference(_node, isExplicit: false);
        }

        return _node;
    }
}
