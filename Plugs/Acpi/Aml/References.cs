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
            _ => throw NotAReference(reference),
        };
        if (value.IsNothing)
        {
            throw reference.Object is ElementReference
                ? new AcpiException(AmlError.UninitializedElement, "an element of a package is not initialized")
                : new AcpiException(AmlError.NoValue, "a reference leads to a variable that is not initialized");
        }

        return value;
    }

    public static AcpiException NotAReference(AmlValue value) => new(AmlError.OperandType, $"expected a reference, but found {value.Type}");

    /// <summary>Follows references to their end: data, or a reference to a named object that is not data.</summary>
    public static AmlValue Follow(Evaluation evaluation, AmlValue value)
    {
        for (int steps = 0; LeadsToData(value); steps++)
        {
            CheckLength(steps);
            value = Dereference(evaluation, value);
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

    /// <summary>The last of a chain of references, which leads to the object itself. No field is read.</summary>
    public static AmlValue Last(AmlValue reference)
    {
        for (int steps = 0; Peek(reference) is { Type: AmlType.Reference } next; steps++)
        {
            CheckLength(steps);
            reference = next;
        }

        return reference;
    }

    /// <summary>What a reference leads to, with a field left unread.</summary>
    public static AmlValue Peek(AmlValue reference) => reference.Object switch
    {
        NodeReference named => named.Node.Value,
        VariableReference variable => variable.Value,
        ElementReference { IsInPackage: true } element => element.Value,
        ElementReference => AmlScope.ByteOfBuffer,
        _ => reference,
    };

    public static bool HoldsData(NamespaceNode node) =>
        node.Value.IsComputational || node.Type is AmlType.Package or AmlType.Reference || node.Value.Object is Field;

    private static bool LeadsToData(AmlValue value) =>
        value.Type == AmlType.Reference && (value.Object is not NodeReference named || HoldsData(named.Node));

    private static void CheckLength(int steps)
    {
        if (steps >= AmlLimits.DataDepth)
        {
            throw new AcpiException(AmlError.CircularReference, $"a chain of references is longer than the limit of {AmlLimits.DataDepth}");
        }
    }
}
