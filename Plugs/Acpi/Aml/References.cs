using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Reading through names and references.</summary>
internal static class References
{
    /// <summary>A node's data, or a reference to the node if it is not data.</summary>
    public static AmlValue Read(Evaluation evaluation, NamespaceNode node) => node.Value.Object switch
    {
        Field field => field.Read(evaluation),
        _ when HoldsData(node) => node.Value,
        _ => new NodeReference(node, isExplicit: false),
    };

    /// <summary>Takes one step along a reference.</summary>
    public static AmlValue Dereference(Evaluation evaluation, AmlValue reference)
    {
        AmlValue value = reference.Object switch
        {
            NodeReference named => Read(evaluation, named.Node),
            ElementReference element => element.Value,
            VariableReference variable => variable.Value,
            _ => throw new AcpiException($"expected a reference, but found {reference.Type}"),
        };
        return value.IsNothing ? throw new AcpiException("a reference leads to an element or variable that is not initialized") : value;
    }

    /// <summary>Follows references to their end: data, or a reference to a named object that is not data.</summary>
    public static AmlValue Follow(Evaluation evaluation, AmlValue value)
    {
        for (int steps = 0; value.Type == AmlType.Reference && (value.Object is not NodeReference named || HoldsData(named.Node)); steps++)
        {
            value = steps < AmlLimits.DataDepth ? Dereference(evaluation, value) : throw TooLong();
        }

        return value;
    }

    /// <summary>A copy for the world outside, in which only references to named objects are left.</summary>
    public static AmlValue Export(Evaluation evaluation, AmlValue value, int depth = 0)
    {
        if (depth > AmlLimits.DataDepth)
        {
            throw new AcpiException($"packages nest deeper than the limit of {AmlLimits.DataDepth}");
        }

        if (value.Object is ElementReference or VariableReference)
        {
            return Export(evaluation, Dereference(evaluation, value), depth + 1);
        }

        if (value.Object is not AmlPackage package)
        {
            return evaluation.Copy(value);
        }

        AmlPackage copy = evaluation.AllocatePackage((ulong)package.Count);
        for (int index = 0; index < package.Count; index++)
        {
            copy[index] = Export(evaluation, package[index], depth + 1);
        }

        return copy;
    }

    /// <summary>The type at the end of the references. No field is read.</summary>
    public static AmlType TypeOf(AmlValue value)
    {
        for (int steps = 0; steps < AmlLimits.DataDepth; steps++)
        {
            switch (value.Object)
            {
                case NodeReference named: value = named.Node.Value; break;
                case VariableReference variable: value = variable.Value; break;
                case ElementReference { IsInPackage: true } element: value = element.Value; break;
                case ElementReference: return AmlType.BufferField;
                default: return value.Type;
            }
        }

        throw TooLong();
    }

    private static bool HoldsData(NamespaceNode node) =>
        node.Type is AmlType.Integer or AmlType.String or AmlType.Buffer or AmlType.Package or AmlType.Reference || node.Value.Object is Field;

    private static AcpiException TooLong() => new($"a chain of references is longer than the limit of {AmlLimits.DataDepth}");
}
