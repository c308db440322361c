using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Resources;

/// <summary>A generic register.</summary>
public sealed class RegisterResource : Resource
{
    internal RegisterResource(RegionSpace space, ulong address, int bitOffset, int bitWidth)
    {
        Space = space;
        Address = address;
        BitOffset = bitOffset;
        BitWidth = bitWidth;
    }

    /// <summary>The address space that it lies in.</summary>
    public RegionSpace Space { get; }

    /// <summary>Its address there.</summary>
    public ulong Address { get; }

    /// <summary>Its first bit at that address.</summary>
    public int BitOffset { get; }

    /// <summary>How many bits it has.</summary>
    public int BitWidth { get; }

    /// <inheritdoc/>
    public override string ToString() => $"register {Space} 0x{Address:X}";
}
