using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>A program's page tables and the addresses that it has reserved. Level ½. Ranges are whole pages.</summary>
internal unsafe struct AddressSpace
{
    // Only growing stacks and page tables may take the last of the RAM, as they have no way to fail.
    private const long EmergencyFrames = 128;

    // Programs together leave the kernel this much, and one program takes at most three quarters of all RAM.
    private const long KernelReserveFrames = 8 * 1024 * 1024 / Limits.PageSize;

    public PageTables Tables;
    public RangeAllocator Ranges;

    public static long FramesForPrograms => Guard.State.Frames.FreeFrames - KernelReserveFrames;

    /// <summary>The most RAM that this space may have, in bytes.</summary>
    public readonly long Limit => IsKernel ? PhysicalMemory.TotalBytes : PhysicalMemory.TotalBytes / 4 * 3;

    public readonly ulong Root => Tables.Root;

    public readonly bool IsKernel => Root == KernelSpace.Space->Root;

    /// <summary>How many more frames may be committed.</summary>
    public readonly long AvailableFrames =>
        IsKernel ? Guard.State.Frames.FreeFrames - EmergencyFrames : Math.Min(FramesForPrograms, (Limit / Limits.PageSize) - Tables.Frames);

    public ulong Reserve(ulong length) => Ranges.Take(length);

    public void Release(ulong start, ulong length)
    {
        Decommit(start, length);
        if (Ranges.IsTaken(start, length))
        {
            Ranges.Give(start, length);
        }
    }

    /// <summary>Backs the pages that have no RAM yet. On failure, some may have got it.</summary>
    public bool Populate(ulong start, ulong length)
    {
        for (ulong page = start; page < start + length; page += Limits.PageSize)
        {
            if (!Tables.TryPopulate(page))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A stack cannot be refused gracefully, so it may go a little beyond what could be committed.</summary>
    public bool TryGrowStack(ulong address) => AvailableFrames > -EmergencyFrames && Tables.TryPopulate(address);

    /// <summary>Whether a range can be backed with so many frames to spare.</summary>
    public readonly bool CanBack(ulong start, ulong length, long spareFrames)
    {
        long pages = (long)(length / Limits.PageSize);
        long shortfall = pages + (pages / PageTables.Entries) + spareFrames - AvailableFrames;
        if (shortfall > Tables.Frames)
        {
            return false;
        }

        long backed = 0;
        for (ulong page = start; page < start + length && backed < shortfall; page += Limits.PageSize)
        {
            backed += Tables.Lookup(page) != 0 ? 1 : 0;
        }

        return backed >= Math.Min(shortfall, pages);
    }

    public void Decommit(ulong start, ulong length) => Flush(Tables.Unmap(start, start + length));

    public void Protect(ulong start, ulong length, MemoryAccess access) => Flush(Tables.Protect(start, start + length, access));

    private void Flush(PageChange change) => CrossCall.FlushTlbs((AddressSpace*)Unsafe.AsPointer(ref this), change);
}
