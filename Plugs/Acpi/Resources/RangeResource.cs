namespace CosmosKernel.Acpi.Resources;

/// <summary>Memory, ports or bus numbers, which start at the minimum once they are assigned. A bridge's range is a window.</summary>
internal sealed record RangeResource(RangeKind Kind, ulong Minimum, ulong Maximum, ulong Length, ulong Translation = 0, bool IsWindow = false) : Resource
{
    public override string ToString() => $"{Kind.ToString().ToLowerInvariant()} {Minimum:X}" + (Length > 1 ? $"-{Minimum + Length - 1:X}" : "");
}
