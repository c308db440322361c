using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers.Display;

/// <summary>A card's memory, mapped for good.</summary>
internal readonly record struct VideoMemory(nint Start, int Length)
{
    /// <summary>Enough for 4096 by 4096 pixels.</summary>
    private const ulong MostMapped = 64 << 20;

    public static unsafe VideoMemory Map(ulong physicalAddress, ulong length)
    {
        Span<byte> bytes = DeviceMemory.Map(physicalAddress, (int)Math.Min(length, MostMapped), Caching.WriteCombining).Bytes;
        return new VideoMemory((nint)Unsafe.AsPointer(ref bytes[0]), bytes.Length);
    }

    public bool Holds(int width, int height) => (long)width * height * sizeof(int) <= Length;

    /// <summary>The screen that a card describes, unless that would reach past the memory.</summary>
    public Scanout? Screen(long offset, int width, int height, long bytesPerRow) =>
        bytesPerRow >= width * sizeof(int) && offset + (bytesPerRow * height) <= Length ? Scanout.Rgb32(Start + (nint)offset, width, height, (int)bytesPerRow) : null;
}
