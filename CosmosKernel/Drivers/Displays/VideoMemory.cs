namespace CosmosKernel.Drivers.Displays;

/// <summary>A card's memory for pixels.</summary>
internal static class VideoMemory
{
    /// <summary>Enough for 4096 by 4096 pixels.</summary>
    private const ulong MostMapped = 64 << 20;

    public static MemoryRange Map(Device card, ulong physicalAddress, ulong length) =>
        card.MapMemory(physicalAddress, (int)Math.Min(length, MostMapped), MemoryCaching.WriteCombining);

    public static bool Holds(this MemoryRange memory, int width, int height) => (long)width * height * sizeof(int) <= memory.Length;
}
