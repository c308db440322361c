using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>A tree of four-level page tables. Level 0 maps pages, and level 3 is the root. Changes need level ½.</summary>
internal unsafe struct PageTables(ulong root, PageFlags ring)
{
    public const int Entries = 512;
    public const ulong FrameMask = 0x000F_FFFF_FFFF_F000;
    public const int PageLevel = 0;
    public const int LargePageLevel = 1;
    public const int PointerLevel = 2;
    public const int RootLevel = 3;

    private const int PageShift = 12;
    private const int IndexBits = 9;

    public readonly ulong Root => root;

    /// <summary>The frames that the tree holds, as tables and as owned pages.</summary>
    public long Frames { get; private set; }

    public static ulong SpanOfEntry(int level) => 1UL << (PageShift + (IndexBits * level));

    public static int IndexOf(ulong address, int level) => (int)(address / SpanOfEntry(level) % Entries);

    public static PageFlags FlagsFor(MemoryAccess access)
    {
        PageFlags noExecute = CpuFeatures.HasNoExecute ? PageFlags.NoExecute : PageFlags.None;
        return access switch
        {
            MemoryAccess.Read => PageFlags.Present | noExecute,
            MemoryAccess.ReadWrite => PageFlags.Present | PageFlags.Writable | noExecute,
            MemoryAccess.ReadExecute => PageFlags.Present,
            _ => PageFlags.None,
        };
    }

    /// <summary>The entry that maps an address, or 0. It may be of a large page.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Lookup(ulong address)
    {
        ulong entry = root;
        for (int level = RootLevel; level >= PageLevel && entry != 0 && ((PageFlags)entry & PageFlags.Large) == 0; level--)
        {
            entry = TableOf(entry)[IndexOf(address, level)];
        }

        return entry;
    }

    /// <summary>The place of an address's entry at a level, with tables made on the way. Null when RAM runs out.</summary>
    public ulong* EntryFor(ulong address, int level = PageLevel)
    {
        ulong* entry = TableOf(root) + IndexOf(address, RootLevel);
        for (int below = RootLevel - 1; below >= level; below--)
        {
            if (*entry == 0 && !TryFill(entry, PageFlags.Present | PageFlags.Writable))
            {
                return null;
            }

            entry = TableOf(*entry) + IndexOf(address, below);
        }

        return entry;
    }

    public bool TryMap(ulong address, ulong frame, PageFlags flags, int level = PageLevel)
    {
        ulong* entry = EntryFor(address, level);
        if (entry != null)
        {
            *entry = frame | (ulong)(flags | ring);
            Frames += (flags & PageFlags.Owned) != 0 ? 1 : 0;
        }

        return entry != null;
    }

    /// <summary>Gives an address a zeroed, writable page unless it has one.</summary>
    public bool TryPopulate(ulong address)
    {
        ulong* entry = EntryFor(address);
        return entry != null && (*entry != 0 || TryFill(entry, FlagsFor(MemoryAccess.ReadWrite) | PageFlags.Owned));
    }

    /// <summary>
    /// Replaces a shared page by an owned copy. A TLB may still hold the old one, which is as good until the page becomes writable.
    /// </summary>
    public bool TryCopy(ulong address)
    {
        ulong shared = *EntryFor(address);
        ulong copy = Guard.State.Frames.Allocate();
        if (copy == 0)
        {
            return false;
        }

        NativeBytes.Move(DirectMap.At(copy), DirectMap.At(shared & FrameMask), Limits.PageSize);
        return TryMap(address, copy, ((PageFlags)shared & PageFlags.Access) | PageFlags.Owned);
    }

    /// <summary>
    /// Unmaps a range, and frees its pages and the tables that become empty. No frame may be reused before the TLBs are flushed.
    /// </summary>
    public PageChange Unmap(ulong start, ulong end) => Visit(TableOf(root), RootLevel, start, end, access: null);

    /// <summary>Changes what the mapped pages of a range allow.</summary>
    public PageChange Protect(ulong start, ulong end, MemoryAccess access) => Visit(TableOf(root), RootLevel, start, end, access);

    private static ulong* TableOf(ulong entry) => (ulong*)DirectMap.At(entry & FrameMask);

    private static bool IsEmpty(ulong* table)
    {
        int index = 0;
        while (index < Entries && table[index] == 0)
        {
            index++;
        }

        return index == Entries;
    }

    private bool TryFill(ulong* entry, PageFlags flags)
    {
        ulong frame = PhysicalMemory.AllocateZeroed();
        if (frame != 0)
        {
            Volatile.Write(ref *entry, frame | (ulong)(flags | ring));
            Frames++;
        }

        return frame != 0;
    }

    private void FreeFrameOf(ulong* entry)
    {
        Guard.State.Frames.Free(*entry & FrameMask);
        Frames--;
        *entry = 0;
    }

    private PageChange Visit(ulong* table, int level, ulong start, ulong end, MemoryAccess? access)
    {
        PageChange change = PageChange.None;
        for (ulong address = start, next; address < end; address = next)
        {
            next = Math.Min((address | (SpanOfEntry(level) - 1)) + 1, end);
            ulong* entry = table + IndexOf(address, level);
            if (*entry == 0)
            {
                continue;
            }

            PageChange here = level == PageLevel ? VisitPage(entry, access) : Visit(TableOf(*entry), level - 1, address, next, access);

            // Every address space shares the tables just below the kernel's root, so those stay.
            bool isShared = level == RootLevel && ring != PageFlags.User;
            if (!access.HasValue && level != PageLevel && !isShared && IsEmpty(TableOf(*entry)))
            {
                FreeFrameOf(entry);
                here = PageChange.Tables;
            }

            change = here > change ? here : change;
        }

        return change;
    }

    private PageChange VisitPage(ulong* entry, MemoryAccess? access)
    {
        var flags = (PageFlags)(*entry);
        if (access.HasValue)
        {
            PageFlags wanted = FlagsFor(access.GetValueOrDefault());
            *entry = (ulong)((flags & ~PageFlags.Access) | wanted);
            return (flags & PageFlags.Access) == wanted ? PageChange.None : PageChange.Pages;
        }

        if ((flags & PageFlags.Owned) != 0)
        {
            FreeFrameOf(entry);
        }

        *entry = 0;
        return PageChange.Pages;
    }
}
