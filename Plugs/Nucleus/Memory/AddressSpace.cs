using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>A program's page tables and the addresses that it has reserved. Level ½. Ranges are whole pages.</summary>
internal unsafe struct AddressSpace
{
    // Only growing stacks and page tables may take the last of the RAM, as they have no way to fail.
    private const long EmergencyFrames = 128;

    private const long KernelReserveFrames = ProgramLayout.KernelReserve / Limits.PageSize;

    // No page from here up is shared.
    private ulong _sharedEnd;

    // The frames that hold more free ranges than the first storage does. Each begins with the address of the next.
    private ulong _rangeFrames;
    private long _rangeFrameCount;

    public PageTables Tables;
    public RangeAllocator Ranges;

    /// <summary>The frames that the nucleus holds for this program's threads, which count towards its limit.</summary>
    public long FramesOfThreads;

    public static long FramesForPrograms => Guard.State.Frames.FreeFrames - KernelReserveFrames;

    /// <summary>The most RAM that this space may have, in bytes. One program takes at most three quarters.</summary>
    public readonly long Limit => IsKernel ? PhysicalMemory.TotalBytes : PhysicalMemory.TotalBytes / 4 * 3;

    public readonly ulong Root => Tables.Root;

    public readonly bool IsKernel => Root == KernelSpace.Space->Root;

    /// <summary>How many more frames may be committed.</summary>
    public readonly long AvailableFrames =>
        IsKernel ? Guard.State.Frames.FreeFrames - EmergencyFrames : Math.Min(FramesForPrograms, FramesToLimit);

    /// <summary>Whether a program could have more if others had less.</summary>
    public readonly bool IsCrowdedOut => FramesForPrograms < FramesToLimit;

    private readonly long FramesToLimit => (Limit / Limits.PageSize) - Tables.Frames - _rangeFrameCount - FramesOfThreads;

    public ulong Reserve(ulong length) => Ranges.Take(length);

    public void Release(ulong start, ulong length)
    {
        Decommit(start, length);
        if (Ranges.IsTaken(start, length))
        {
            MakeRoomForRange();
            Ranges.Give(start, length);
        }
    }

    /// <summary>For a program that has ended: gives back all but the root table.</summary>
    public void ReleaseAll()
    {
        Decommit(ProgramLayout.Start, ProgramLayout.End - ProgramLayout.Start);
        Ranges = default;
        while (_rangeFrames != 0)
        {
            ulong frame = _rangeFrames;
            _rangeFrames = *(ulong*)DirectMap.At(frame);
            Guard.State.Frames.Free(frame);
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

    /// <summary>Maps committed pages of the kernel's, read-only, where there are none yet. They must outlast this space.</summary>
    public bool TryShare(ulong start, ulong source, ulong length)
    {
        _sharedEnd = Math.Max(_sharedEnd, start + length);
        bool mapped = true;
        for (ulong offset = 0; offset < length && mapped; offset += Limits.PageSize)
        {
            ulong frame = KernelSpace.Space->Tables.Lookup(source + offset) & PageTables.FrameMask;
            mapped = Tables.TryMap(start + offset, frame, PageTables.FlagsFor(MemoryAccess.Read) | PageFlags.Shared);
        }

        return mapped;
    }

    /// <summary>Fails only when there is no RAM for the copy of a shared page that is to become writable.</summary>
    public bool TryProtect(ulong start, ulong length, MemoryAccess access)
    {
        ulong sharedEnd = Math.Min(start + length, _sharedEnd);
        for (ulong page = start; access == MemoryAccess.ReadWrite && page < sharedEnd; page += Limits.PageSize)
        {
            if (((PageFlags)Tables.Lookup(page) & PageFlags.Shared) != 0 && !(AvailableFrames > 0 && Tables.TryCopy(page)))
            {
                return false;
            }
        }

        Flush(Tables.Protect(start, start + length, access));
        return true;
    }

    private void MakeRoomForRange()
    {
        if (!Ranges.IsFull || AvailableFrames <= 0)
        {
            return;
        }

        ulong frame = Guard.State.Frames.Allocate();
        var link = (ulong*)DirectMap.At(frame);
        *link = _rangeFrames;
        _rangeFrames = frame;
        _rangeFrameCount++;
        Ranges.AddStorage(link + 1, Limits.PageSize - sizeof(ulong));
    }

    private void Flush(PageChange change) => CrossCall.FlushTlbs((AddressSpace*)Unsafe.AsPointer(ref this), change);
}
