using System.Runtime.InteropServices;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>An entry of the loader's memory map, in the form of INT 15h, E820h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MemoryRegion
{
    public ulong Start;
    public ulong Length;
    public uint Type;
    public uint Attributes;

    private const uint UsableType = 1;

    public readonly ulong End => Start + Length;

    public readonly bool IsUsable => Type == UsableType;

    public readonly bool Overlaps(ulong start, ulong length) => start < End && Start < start + length;
}
