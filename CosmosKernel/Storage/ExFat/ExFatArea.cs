using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Storage.ExFat;

/// <summary>The slots of an exFAT directory.</summary>
/// <param name="store">The volume.</param>
/// <param name="chain">The directory's clusters.</param>
/// <param name="grow">Is given the work of adding a cluster, since a directory's entry has its length.</param>
internal sealed class ExFatArea(FatStore store, ClusterChain chain, Action<Action>? grow = null)
    : SlotArea(store, chain, MaxLength / DirectorySlot.Size, (byte)(SlotType.Name & ~SlotType.InUse), isFixed: false)
{
    public const int MaxLength = 256 * 1024 * 1024;

    private const SlotType InUseSecondary = SlotType.InUse | SlotType.Secondary;

    /// <summary>Reads the directory. It must come first, once.</summary>
    /// <param name="stray">Gets the first index and the number of slots that form no file, and whether a power cut explains them.</param>
    public List<EntrySet> ReadSets(Action<int, int, bool>? stray = null)
    {
        List<EntrySet> sets = [];
        List<DirectorySlot> group = [];
        int first = 0;
        void EndGroup()
        {
            if (group.Count > 0)
            {
                Used(first, group.Count).Fill(true);
                Classify([.. group], first, sets, stray);
                group.Clear();
            }
        }

        ReadSlots((slot, index) =>
        {
            SlotType type = EntrySet.TypeOf(slot);
            if ((type & InUseSecondary) != InUseSecondary || (group.Count > 0 && group.Count == AnnouncedCount(group[0])))
            {
                EndGroup();
            }

            if ((type & SlotType.InUse) != 0)
            {
                first = group.Count == 0 ? index : first;
                group.Add(slot);
            }
        });
        EndGroup();
        return sets;
    }

    /// <summary>Writes the first slots of a set, whose place is reserved.</summary>
    public void Write(EntrySet set, int count)
    {
        set.Seal();
        for (int index = 0; index < count; index++)
        {
            Store.Slot(OffsetOf(set.FirstIndex + index)) = set.Slots[index];
        }
    }

    public void Erase(EntrySet set)
    {
        (int first, int count) = (set.FirstIndex, set.Slots.Length);
        for (int index = first; index < first + count; index++)
        {
            Store.Slot(OffsetOf(index)).Name[0] &= unchecked((byte)~SlotType.InUse);
        }

        if ((first % DirectorySlot.PerSector) + count <= DirectorySlot.PerSector)
        {
            Release(first, count);
        }
        else
        {
            // A power cut could join one half of this set with the other half of a new one.
            Store.AfterCommit(() => Release(first, count));
        }
    }

    /// <summary>No head is split, and no set lies in more than two sectors, which may be clusters.</summary>
    protected override bool MayStartAt(int index, int count) =>
        count > DirectorySlot.PerSector ? index % DirectorySlot.PerSector == 0 : (index + 1) % DirectorySlot.PerSector != 0;

    protected override void Grow() => grow!(base.Grow);

    /// <summary>How many slots a group should have. A file with too few for a name takes all that follow, as a stray slot does.</summary>
    private static int AnnouncedCount(DirectorySlot slot) => EntrySet.TypeOf(slot) switch
    {
        SlotType.Bitmap or SlotType.Upcase or SlotType.Label => 1,
        SlotType.File when slot.Name[1] < EntrySet.HeadCount => byte.MaxValue + 1,
        SlotType type when (type & SlotType.Secondary) != 0 => byte.MaxValue + 1,
        _ => slot.Name[1] + 1,
    };

    private static void Classify(DirectorySlot[] slots, int first, List<EntrySet> sets, Action<int, int, bool>? stray)
    {
        SlotType type = EntrySet.TypeOf(slots[0]);
        bool isSecondary = (type & SlotType.Secondary) != 0;
        if (type is SlotType.Bitmap or SlotType.Upcase or SlotType.Label || (!isSecondary && (type & SlotType.Benign) != 0))
        {
            return;
        }

        bool endsSector = (first + slots.Length) % DirectorySlot.PerSector == 0;
        bool isTorn = type == SlotType.File && slots.Length <= slots[0].Name[1] && endsSector;
        bool hasName = slots is [_, var second, var third, ..]
            && (EntrySet.TypeOf(second), EntrySet.TypeOf(third)) is (SlotType.Stream, SlotType.Name);
        if (type == SlotType.File && hasName && !isTorn)
        {
            sets.Add(new EntrySet(slots) { FirstIndex = first });
        }
        else
        {
            stray?.Invoke(first, slots.Length, isTorn || (isSecondary && first % DirectorySlot.PerSector == 0));
        }
    }
}
