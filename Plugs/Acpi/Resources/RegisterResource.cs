using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Resources;

/// <summary>A generic register.</summary>
internal sealed record RegisterResource(GenericAddress Register) : Resource
{
    public override string ToString() => $"register {Register}";
}
