namespace CosmosKernel.Acpi.Resources;

/// <summary><c>DMA</c> or <c>FixedDMA</c>.</summary>
public sealed class DmaResource : Resource
{
    internal DmaResource(IReadOnlyList<uint> channels) => Channels = channels;

    /// <summary>The channels that a device uses, or may choose from.</summary>
    public IReadOnlyList<uint> Channels { get; }

    /// <inheritdoc/>
    public override string ToString() => Channels.Count == 0 ? "no DMA" : $"DMA {string.Join('/', Channels)}";
}
