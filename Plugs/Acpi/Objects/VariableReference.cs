namespace CosmosKernel.Acpi.Objects;

/// <summary>Refers to a local variable or an argument of a method's activation.</summary>
internal sealed class VariableReference(AmlValue[] variables, int index) : AmlObject(AmlType.Reference)
{
    public ref AmlValue Value => ref variables[index];
}
