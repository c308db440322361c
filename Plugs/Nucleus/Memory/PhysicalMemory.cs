using CosmosKernel.Nucleus.Boot;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>Turns the loader's memory map into free frames. Level ½.</summary>
internal static unsafe class PhysicalMemory
{
    /// <summary>Below this are the BIOS's data and the page where other CPUs start.</summary>
    public const ulong FirstManaged = 1024 * 1024;

    public static long TotalBytes { get; private set; }

    public static long HighBytes { get; private set; }

    /// <summary>Frees the RAM that the early page tables reach, less what the loader filled.</summary>
    public static void AddLowMemory(BootInfo* boot)
    {
        ulong limit = 0;
        foreach (MemoryRegion region in boot->Regions)
        {
            limit = Math.Max(limit, region.IsUsable ? region.End : 0);
        }

        ulong bitmapSize = FrameAllocator.BitmapSize(limit);
        ulong bitmap = FindRoom(boot, bitmapSize);
        NativeBytes.Fill(DirectMap.At(bitmap), 0, bitmapSize);

        ref FrameAllocator frames = ref Guard.State.Frames;
        frames = new FrameAllocator((ulong*)DirectMap.At(bitmap), limit);
        AddUsable(boot, FirstManaged, DirectMap.EarlyLimit);
        frames.RemoveRange(bitmap, bitmap + bitmapSize);
        for (int part = 0; part < BootInfo.LoadedParts; part++)
        {
            MemoryRegion loaded = BootInfo.LoadedPart(boot, part);
            frames.RemoveRange(loaded.Start, loaded.End);
        }
    }

    /// <summary>Frees the rest, once the direct map covers it.</summary>
    public static void AddHighMemory(BootInfo* boot)
    {
        AddUsable(boot, DirectMap.EarlyLimit, ulong.MaxValue);
        HighBytes = Guard.State.Frames.FreeHighFrames * Limits.PageSize;
    }

    /// <summary>Returns 0 when no RAM is left.</summary>
    public static ulong AllocateZeroed()
    {
        ulong frame = Guard.State.Frames.Allocate();
        if (frame != 0)
        {
            NativeBytes.Fill(DirectMap.At(frame), 0, Limits.PageSize);
        }

        return frame;
    }

    /// <summary>Whether a range touches the RAM that holds the kernel and its frames. Any level: the map never changes.</summary>
    public static bool IsManaged(BootInfo* boot, ulong start, ulong length)
    {
        bool isUsable = false;
        foreach (MemoryRegion region in boot->Regions)
        {
            if (!region.IsUsable && region.Start <= start && start + length <= region.End)
            {
                return false;
            }

            isUsable |= region.IsUsable && region.Overlaps(start, length);
        }

        return isUsable && start + length > FirstManaged;
    }

    // Entries may overlap, and then the one that forbids use wins.
    private static void AddUsable(BootInfo* boot, ulong from, ulong to)
    {
        ref FrameAllocator frames = ref Guard.State.Frames;
        long before = frames.FreeFrames;
        foreach (MemoryRegion region in boot->Regions)
        {
            if (region.IsUsable)
            {
                frames.AddRange(Math.Max(region.Start, from), Math.Min(region.End, to));
            }
        }

        foreach (MemoryRegion region in boot->Regions)
        {
            if (!region.IsUsable)
            {
                frames.RemoveRange(region.Start, region.End);
            }
        }

        TotalBytes += (frames.FreeFrames - before) * Limits.PageSize;
    }

    private static ulong FindRoom(BootInfo* boot, ulong size)
    {
        foreach (MemoryRegion region in boot->Regions)
        {
            ulong start = Limits.RoundUpToPages(Math.Max(region.Start, FirstManaged));
            for (int part = 0; part < BootInfo.LoadedParts; part++)
            {
                MemoryRegion loaded = BootInfo.LoadedPart(boot, part);
                if (loaded.Overlaps(start, size))
                {
                    start = Limits.RoundUpToPages(loaded.End);
                    part = -1;
                }
            }

            if (region.IsUsable && start + size <= Math.Min(region.End, DirectMap.EarlyLimit))
            {
                return start;
            }
        }

        Advice.TooLittleMemory();
        return 0;
    }
}
