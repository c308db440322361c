namespace CosmosKernel.Acpi.Resources;

/// <summary><c>IRQ</c> or <c>Interrupt</c>.</summary>
public sealed class InterruptResource : Resource
{
    internal InterruptResource(IReadOnlyList<uint> numbers, bool isEdge, bool isActiveLow, bool isShared)
    {
        Numbers = numbers;
        IsEdge = isEdge;
        IsActiveLow = isActiveLow;
        IsShared = isShared;
    }

    /// <summary>The lines that a device uses, or may choose from.</summary>
    public IReadOnlyList<uint> Numbers { get; }

    /// <summary>Whether an edge signals, or else a level.</summary>
    public bool IsEdge { get; }

    /// <summary>Whether the line is low when it signals.</summary>
    public bool IsActiveLow { get; }

    /// <summary>Whether other devices may use the line too.</summary>
    public bool IsShared { get; }

    /// <inheritdoc/>
    public override string ToString() => Numbers.Count == 0 ? "no IRQ" : $"IRQ {string.Join('/', Numbers)}";
}
