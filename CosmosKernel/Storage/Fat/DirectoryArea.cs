namespace CosmosKernel.Storage.Fat;

/// <summary>The slots of a FAT directory. Cluster 0 stands for the root, as in a <c>..</c> entry.</summary>
internal sealed class DirectoryArea(FatStore store, uint cluster) : SlotArea(
    store,
    new ClusterChain(store, cluster == 0 ? store.Layout.RootCluster : cluster),
    MaxSlots,
    DirectorySlot.FreeMark,
    isFixed: cluster == 0 && store.Layout.RootCluster == 0)
{
    public const int MaxSlots = 65536;

    public uint Cluster => cluster;

    public string Label { get; private set; } = "";

    /// <summary>Reads the directory. It must come first, once.</summary>
    public List<FatEntry> ReadEntries()
    {
        List<FatEntry> entries = [];
        var longName = new LongName();
        ReadSlots((slot, index) =>
        {
            if (slot.IsFree)
            {
                longName.Reset();
            }
            else if (slot.IsLongName)
            {
                longName.Add(slot);
            }
            else
            {
                ReadShortEntry(slot, index, longName, entries);
                longName.Reset();
            }
        });
        return entries;
    }

    public void Write(FatEntry entry)
    {
        Reserve(entry.FirstIndex, entry.SlotCount);
        for (int index = entry.FirstIndex; index < entry.LastIndex; index++)
        {
            Store.Slot(OffsetOf(index)) = LongName.Piece(entry.Name, entry.LastIndex - index, entry.Slot.Name.Checksum);
        }

        Store.Slot(OffsetOf(entry.LastIndex)) = entry.Slot;
    }

    public void Erase(FatEntry entry)
    {
        for (int index = entry.FirstIndex; index <= entry.LastIndex; index++)
        {
            Store.Slot(OffsetOf(index)).Name[0] = DirectorySlot.FreeMark;
        }

        Release(entry.FirstIndex, entry.SlotCount);
    }

    private void ReadShortEntry(DirectorySlot slot, int index, LongName longName, List<FatEntry> entries)
    {
        Used(index, 1).Fill(true);
        if ((slot.Attributes & FatAttributes.VolumeLabel) != 0)
        {
            Label = slot.Name.ToLabel(Store.CodePage);
        }
        else if (slot.Name.ToText(slot.CaseFlags, Store.CodePage) is not ("." or "..") and string shortName)
        {
            (string? name, int pieces) = longName.Finish(slot.Name);
            entries.Add(new FatEntry(name ?? shortName, slot, index - pieces, pieces + 1));
            Used(index - pieces, pieces).Fill(true);
        }
    }
}
