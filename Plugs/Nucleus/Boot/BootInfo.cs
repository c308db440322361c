using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Boot;

/// <summary>What a loader hands over, as <c>iso/Boot/handover.h</c> describes it. Its addresses are physical.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct BootInfo
{
    public const int LoadedParts = 4;

    public ulong Kernel;
    public ulong Symbols;
    public ulong SymbolsLength;
    public ulong MemoryMap;
    public ulong MemoryCount;
    public ulong Rsdp;
    public FrameBufferInfo Screen;

    public readonly ReadOnlySpan<MemoryRegion> Regions => new(DirectMap.At(MemoryMap), (int)MemoryCount);

    /// <summary>One of the ranges that the loader filled, which the map may call usable.</summary>
    public static MemoryRegion LoadedPart(BootInfo* boot, int part) => part switch
    {
        0 => new MemoryRegion { Start = boot->Kernel, Length = LoadedImage.End() - LoadedImage.Start() },
        1 => new MemoryRegion { Start = boot->Symbols, Length = boot->SymbolsLength },
        2 => new MemoryRegion { Start = boot->MemoryMap, Length = boot->MemoryCount * (ulong)sizeof(MemoryRegion) },
        _ => new MemoryRegion { Start = DirectMap.PhysicalAddressOf(boot), Length = (ulong)sizeof(BootInfo) },
    };
}
