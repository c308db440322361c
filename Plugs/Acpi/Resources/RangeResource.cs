namespace CosmosKernel.Acpi.Resources;

/// <summary>Memory, ports or bus numbers.</summary>
public sealed class RangeResource : Resource
{
    internal RangeResource(RangeKind kind, ulong minimum, ulong maximum, ulong length)
    {
        Kind = kind;
        Minimum = minimum;
        Maximum = maximum;
        Length = length;
    }

    /// <summary>What it counts.</summary>
    public RangeKind Kind { get; }

    /// <summary>Where it starts once it is assigned, or else the lowest start that is possible.</summary>
    public ulong Minimum { get; }

    /// <summary>The highest start that is possible, or in an address space descriptor the highest address.</summary>
    public ulong Maximum { get; }

    /// <summary>How many bytes, ports or buses it has.</summary>
    public ulong Length { get; }

    /// <summary>What to add to an address behind a bridge to get the address in front of it.</summary>
    public ulong Translation { get; internal init; }

    /// <summary>Whether a bridge passes the range on to the devices behind it.</summary>
    public bool IsWindow { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Kind.ToString().ToLowerInvariant()} {Minimum:X}" + (Length > 1 ? $"-{Minimum + Length - 1:X}" : "");
}
