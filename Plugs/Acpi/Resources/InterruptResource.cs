namespace CosmosKernel.Acpi.Resources;

/// <summary>IRQ or Interrupt: the lines that a device uses, or may choose from.</summary>
internal sealed record InterruptResource(IReadOnlyList<uint> Numbers, bool IsEdge, bool IsActiveLow, bool IsShared) : Resource
{
    public override string ToString() => Numbers.Count == 0 ? "no IRQ" : $"IRQ {string.Join('/', Numbers)}";
}
