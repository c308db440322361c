namespace CosmosKernel.Acpi.Resources;

/// <summary>A descriptor that is kept undecoded: a vendor's, a pin's configuration, or the bounds of dependent functions.</summary>
internal sealed record OtherResource(ResourceType Type, byte[] Body) : Resource
{
    public override string ToString() => $"descriptor {(int)Type:X2}";
}
