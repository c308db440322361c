namespace CosmosKernel.Acpi.Resources;

/// <summary>DMA or FixedDMA.</summary>
internal sealed record DmaResource(IReadOnlyList<uint> Channels) : Resource
{
    public override string ToString() => Channels.Count == 0 ? "no DMA" : $"DMA {string.Join('/', Channels)}";
}
