using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// The slots of one directory, and which of them are free. A file's slots are kept within one sector where they fit, so that a
/// power cut finds all of them written or none.
/// </summary>
internal sealed class DirectoryArea
{
    public const int MaxSlots = 65536;

    private readonly FatStore _store;
    private readonly List<bool> _used = [];

    // By the number of slots wanted: no room for so many starts before this index.
    private readonly int[] _searchFrom = new int[LongName.MaxSlots + 2];

    // The first slot with the end mark. Those after it should be blank, but other systems and power cuts may leave debris.
    private int _end;
    private bool _hasDebris;

    /// <summary>Cluster 0 stands for the root directory, as in a <c>..</c> entry.</summary>
    public DirectoryArea(FatStore store, uint cluster)
    {
        _store = store;
        Cluster = cluster;
        Chain = new ClusterChain(store, cluster == 0 ? store.Layout.RootCluster : cluster);
        long count = IsFixed ? store.Layout.RootSlots : Chain.Length / DirectorySlot.Size;
        CollectionsMarshal.SetCount(_used, count <= MaxSlots ? (int)count : throw FileSystemException.Damaged($"the directory at cluster {cluster} is too long"));
    }

    public uint Cluster { get; }

    public ClusterChain Chain { get; }

    public string Label { get; private set; } = "";

    private bool IsFixed => Chain.Count == 0;

    public long OffsetOf(int index) => IsFixed
        ? _store.Layout.RootOffset + (index * DirectorySlot.Size)
        : Chain.Locate(index * DirectorySlot.Size, DirectorySlot.Size).Offset;

    /// <summary>Reads the directory. It must come first, once.</summary>
    public List<FatEntry> ReadEntries()
    {
        List<FatEntry> entries = [];
        var longName = new LongName();
        Span<DirectorySlot> sector = stackalloc DirectorySlot[DirectorySlot.PerSector];
        _end = _used.Count;
        for (int index = 0; index < _used.Count; index++)
        {
            if (index % DirectorySlot.PerSector == 0)
            {
                _store.ReadSector(OffsetOf(index), MemoryMarshal.AsBytes(sector));
            }

            DirectorySlot slot = sector[index % DirectorySlot.PerSector];
            if (index > _end)
            {
                _hasDebris |= slot.Name[0] != DirectorySlot.EndMark;
            }
            else if (slot.Name[0] == DirectorySlot.EndMark)
            {
                _end = index;
            }
            else if (slot.Name[0] == DirectorySlot.FreeMark)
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
        }

        return entries;
    }

    /// <summary>Finds room for a file's slots, and lengthens the directory if need be. The slots stay free.</summary>
    public int FindRoom(int count)
    {
        RemoveDebris();
        bool fitsSector = count <= DirectorySlot.PerSector;
        while (true)
        {
            if (Search(count, _searchFrom[count], _used.Count, fitsSector) is >= 0 and int found)
            {
                return _searchFrom[count] = found;
            }

            _searchFrom[count] = Math.Max(_used.Count - count, 0);
            int added = _store.Layout.ClusterSize / DirectorySlot.Size;
            if (IsFixed || _used.Count + added > MaxSlots)
            {
                return Search(count, 0, _used.Count, withinSector: false) is >= 0 and int anywhere
                    ? anywhere
                    : throw new FileSystemException(FileError.NoSpace, $"The {(IsFixed ? "root " : "")}directory has no room for another name");
            }

            _store.RequireClusters(1);
            _store.BeginChange();
            Chain.Grow(1);
            Chain.Clear(Chain.Length - _store.Layout.ClusterSize, Chain.Length);
            CollectionsMarshal.SetCount(_used, _used.Count + added);
            _store.EndChange();
        }
    }

    /// <summary>Finds room in the one sector that an entry lies in, counting its own slots as free. Returns -1 if there is none.</summary>
    public int FindRoomBeside(FatEntry entry, int count)
    {
        RemoveDebris();
        int start = entry.FirstIndex - (entry.FirstIndex % DirectorySlot.PerSector);
        int end = Math.Min(start + DirectorySlot.PerSector, _used.Count);
        Used(entry).Clear();
        int found = entry.LastIndex < end ? Search(count, start, end, withinSector: true) : -1;
        Used(entry).Fill(true);
        return found;
    }

    public void Write(FatEntry entry)
    {
        for (; _end < entry.FirstIndex; _end++)
        {
            _store.Slot(OffsetOf(_end)).Name[0] = DirectorySlot.FreeMark;
        }

        for (int index = entry.FirstIndex; index < entry.LastIndex; index++)
        {
            _store.Slot(OffsetOf(index)) = LongName.Piece(entry.Name, entry.LastIndex - index, entry.Slot.Name.Checksum);
        }

        _store.Slot(OffsetOf(entry.LastIndex)) = entry.Slot;
        _end = Math.Max(_end, entry.LastIndex + 1);
        Used(entry).Fill(true);
    }

    public void Erase(FatEntry entry)
    {
        for (int index = entry.FirstIndex; index <= entry.LastIndex; index++)
        {
            _store.Slot(OffsetOf(index)).Name[0] = DirectorySlot.FreeMark;
        }

        Used(entry).Clear();
        for (int count = 1; count < _searchFrom.Length; count++)
        {
            _searchFrom[count] = Math.Clamp(entry.FirstIndex - count, 0, _searchFrom[count]);
        }
    }

    private void ReadShortEntry(DirectorySlot slot, int index, LongName longName, List<FatEntry> entries)
    {
        _used[index] = true;
        if ((slot.Attributes & FatAttributes.VolumeLabel) != 0)
        {
            Label = slot.Name.ToLabel();
        }
        else if (slot.Name.ToText(slot.CaseFlags) is not ("." or "..") and string shortName)
        {
            (string? name, int pieces) = longName.Finish(slot.Name);
            entries.Add(new FatEntry(name ?? shortName, slot, index - pieces, pieces + 1));
            Used(entries[^1]).Fill(true);
        }
    }

    private Span<bool> Used(FatEntry entry) => CollectionsMarshal.AsSpan(_used).Slice(entry.FirstIndex, entry.SlotCount);

    private int Search(int count, int start, int end, bool withinSector)
    {
        int run = 0;
        for (int index = start; index < end; index++)
        {
            run = _used[index] ? 0 : withinSector && index % DirectorySlot.PerSector == 0 ? 1 : run + 1;
            if (run == count)
            {
                return index - count + 1;
            }
        }

        return -1;
    }

    /// <summary>Debris would come to life as the end mark moves up to it.</summary>
    private void RemoveDebris()
    {
        if (_hasDebris)
        {
            _store.BeginChange();
            for (int index = _end; index < _used.Count; index++)
            {
                _store.Slot(OffsetOf(index)) = default;
            }

            _store.EndChange();
            _store.Commit();
            _hasDebris = false;
        }
    }
}
