namespace CosmosKernel.Acpi.Objects;

/// <summary>Whatever AML can name or hold, other than an integer.</summary>
internal abstract class AmlObject(AmlType type)
{
    public AmlType Type { get; protected set; } = type;
}
