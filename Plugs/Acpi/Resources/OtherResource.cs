namespace CosmosKernel.Acpi.Resources;

/// <summary>A descriptor that is kept undecoded: a vendor's, a pin's configuration, or the bounds of dependent functions.</summary>
internal sealed class OtherResource(ResourceType type) : Resource
{
    public override string ToString() => $"descriptor {(int)type:X2}";
}
