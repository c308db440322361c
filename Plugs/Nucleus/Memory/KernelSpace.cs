using System.Runtime.CompilerServices;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Nucleus.Boot;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>
/// The kernel's address space: nothing in the first 512 GB, so that null faults; then its image; then the arena for heaps, stacks
/// and devices; and the direct map in the upper half. Level ½.
/// </summary>
internal static unsafe class KernelSpace
{
    public const ulong ImageBase = 0x80_0000_0000;
    public const ulong ArenaStart = 0x100_0000_0000;
    public const ulong ArenaEnd = 0x500_0000_0000;

    private static RangeStorage s_ranges;

    public static AddressSpace* Space => &Process.Kernel->Space;

    /// <summary>Builds the page tables that replace the early ones.</summary>
    public static void Build(BootInfo* boot)
    {
        ulong root = PhysicalMemory.AllocateZeroed();
        Space->Tables = new PageTables(root, PageFlags.None);
        Space->Ranges = new RangeAllocator(ArenaStart, ArenaEnd, Unsafe.AsPointer(ref s_ranges), sizeof(RangeStorage));
        if (root == 0 || !TryMapImage(boot) || !TryMapRam(boot) || !TryPrepareArena())
        {
            Advice.TooLittleMemory();
        }
    }

    /// <summary>Returns zeroed memory, or 0. To release it, include the gap.</summary>
    public static ulong Allocate(ulong length, ulong gapBelow = 0)
    {
        ulong start = Space->Reserve(gapBelow + length);
        if (start != 0 && !Space->Populate(start + gapBelow, length))
        {
            Space->Release(start, gapBelow + length);
            return 0;
        }

        return start == 0 ? 0 : start + gapBelow;
    }

    /// <summary>Maps whole pages of physical memory, and returns their address or 0.</summary>
    public static ulong Map(ulong physicalStart, ulong length, Caching caching, PageFlags ownership = PageFlags.None)
    {
        PageFlags flags = PageTables.FlagsFor(MemoryAccess.ReadWrite) | ownership | caching switch
        {
            Caching.WriteBack => PageFlags.None,
            Caching.WriteCombining => PageFlags.WriteCombining,
            _ => PageFlags.Uncached,
        };
        ulong start = Space->Reserve(length);
        for (ulong offset = 0; start != 0 && offset < length; offset += Limits.PageSize)
        {
            if (!Space->Tables.TryMap(start + offset, physicalStart + offset, flags))
            {
                Space->Release(start, length);
                return 0;
            }
        }

        return start;
    }

    /// <summary>Maps any range for good, or ends the boot.</summary>
    public static byte* MapAtBoot(ulong physicalAddress, ulong length, Caching caching)
    {
        ulong offset = physicalAddress % Limits.PageSize;
        ulong start = Map(physicalAddress - offset, Limits.RoundUpToPages(offset + length), caching);
        if (start == 0)
        {
            Advice.TooLittleMemory();
        }

        return (byte*)(start + offset);
    }

    private static bool TryMapImage(BootInfo* boot)
    {
        bool mapped = true;
        foreach (ProgramHeader segment in LoadedImage.Segments)
        {
            ulong end = segment.Type == ProgramHeader.Loadable ? segment.Address + segment.MemorySize : 0;
            for (ulong page = Limits.RoundDownToPages(segment.Address); page < end; page += Limits.PageSize)
            {
                mapped &= Space->Tables.TryMap(page, boot->Kernel + (page - ImageBase), PageTables.FlagsFor(segment.Access));
            }
        }

        return mapped;
    }

    private static bool TryMapRam(BootInfo* boot)
    {
        bool mapped = TryMapDirectly(0, PhysicalMemory.FirstManaged);
        foreach (MemoryRegion region in boot->Regions)
        {
            mapped &= !region.IsUsable || TryMapDirectly(region.Start, region.End);
        }

        for (int part = 0; part < BootInfo.LoadedParts; part++)
        {
            MemoryRegion loaded = BootInfo.LoadedPart(boot, part);
            mapped &= TryMapDirectly(loaded.Start, loaded.End);
        }

        return mapped;
    }

    private static bool TryMapDirectly(ulong start, ulong end)
    {
        ulong step = PageTables.SpanOfEntry(PageTables.LargePageLevel);
        PageFlags flags = PageTables.FlagsFor(MemoryAccess.ReadWrite) | PageFlags.Large;
        bool mapped = true;
        for (ulong frame = start - (start % step); frame < end && mapped; frame += step)
        {
            mapped = Space->Tables.TryMap(DirectMap.Base + frame, frame, flags, PageTables.LargePageLevel);
        }

        return mapped;
    }

    // With these tables in place the root never changes, so a copy of it stays right.
    private static bool TryPrepareArena()
    {
        bool prepared = true;
        for (ulong address = ArenaStart; address < ArenaEnd; address += PageTables.SpanOfEntry(PageTables.RootLevel))
        {
            prepared &= Space->Tables.EntryFor(address, PageTables.PointerLevel) != null;
        }

        return prepared;
    }

    [InlineArray(Limits.PageSize / sizeof(ulong))]
    private struct RangeStorage
    {
        private ulong _first;
    }
}
