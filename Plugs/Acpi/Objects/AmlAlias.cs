using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Objects;

/// <summary>A second name. Its target is never another alias.</summary>
internal sealed class AmlAlias(NamespaceNode target) : AmlObject(target.Type == AmlType.Method ? AmlType.MethodAlias : AmlType.Alias)
{
    public NamespaceNode Target { get; } = target;
}
