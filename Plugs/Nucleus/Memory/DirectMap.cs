namespace CosmosKernel.Nucleus.Memory;

/// <summary>Where all RAM is mapped, in order, in every address space.</summary>
internal static unsafe class DirectMap
{
    public const ulong Base = 0xFFFF_8000_0000_0000;

    /// <summary>The page tables that the kernel starts on map only this much.</summary>
    public const ulong EarlyLimit = 1UL << 32;

    public static byte* At(ulong physicalAddress) => (byte*)(Base + physicalAddress);

    public static ulong PhysicalAddressOf(void* address) => (ulong)address - Base;
}
