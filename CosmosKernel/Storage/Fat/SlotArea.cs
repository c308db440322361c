using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// The slots of one FAT or exFAT directory, and which of them are free. A file's slots are kept within one sector where they fit, so
/// that a power cut finds all of them written or none. <see cref="ReadSlots"/> must come first, once.
/// </summary>
internal abstract class SlotArea
{
    private readonly List<bool> _used = [];
    private readonly int _maxSlots;
    private readonly byte _freeMark;

    // By the number of slots wanted: no room for so many starts before this index.
    private readonly Dictionary<int, int> _searchFrom = [];

    // The first slot with the end mark. Those after it should be blank, but other systems and power cuts may leave debris.
    private int _end;
    private bool _isClearOfDebris;

    protected SlotArea(FatStore store, ClusterChain chain, int maxSlots, byte freeMark, bool isFixed)
    {
        (Store, Chain, IsFixed) = (store, chain, isFixed);
        (_maxSlots, _freeMark) = (maxSlots, freeMark);
        long count = isFixed ? store.Layout.RootSlots : chain.Length / DirectorySlot.Size;
        if (count > maxSlots)
        {
            throw FileSystemException.Damaged($"the directory at cluster {chain.First} is too long");
        }

        CollectionsMarshal.SetCount(_used, (int)count);
    }

    public ClusterChain Chain { get; }

    protected FatStore Store { get; }

    private bool IsFixed { get; }

    public long OffsetOf(int index) => IsFixed
        ? Store.Layout.RootOffset + (index * DirectorySlot.Size)
        : Chain.Locate(index * DirectorySlot.Size, DirectorySlot.Size).Offset;

    /// <summary>Finds room for a file's slots, and lengthens the directory if need be. The slots stay free.</summary>
    public int FindRoom(int count)
    {
        RemoveDebris();
        bool fitsSector = count <= DirectorySlot.PerSector;
        while (true)
        {
            if (Search(count, _searchFrom.GetValueOrDefault(count), _used.Count, fitsSector) is >= 0 and int found)
            {
                _searchFrom[count] = found;
                return found;
            }

            _searchFrom[count] = Math.Max(_used.Count - count, 0);
            int added = Store.Layout.ClusterSize / DirectorySlot.Size;
            if (IsFixed || _used.Count + added > _maxSlots)
            {
                return FindAnyRoom(count);
            }

            Grow();
            CollectionsMarshal.SetCount(_used, _used.Count + added);
        }
    }

    /// <summary>Finds room in the one sector that some slots lie in, counting those as free. Returns -1 if there is none.</summary>
    public int FindRoomBeside(int first, int ownCount, int count)
    {
        RemoveDebris();
        int start = first - (first % DirectorySlot.PerSector);
        int end = Math.Min(start + DirectorySlot.PerSector, _used.Count);
        Used(first, ownCount).Clear();
        int found = first + ownCount <= end ? Search(count, start, end, withinSector: true) : -1;
        Used(first, ownCount).Fill(true);
        return found;
    }

    /// <summary>Takes free slots, and moves the end mark behind them.</summary>
    public void Reserve(int first, int count)
    {
        for (; _end < first + count; _end++)
        {
            Store.Slot(OffsetOf(_end)).Name[0] = _freeMark;
        }

        Used(first, count).Fill(true);
    }

    protected void Release(int first, int count)
    {
        Used(first, count).Clear();
        foreach (int wanted in _searchFrom.Keys)
        {
            ref int start = ref CollectionsMarshal.GetValueRefOrNullRef(_searchFrom, wanted);
            start = Math.Clamp(first - wanted, 0, start);
        }
    }

    protected Span<bool> Used(int first, int count) => CollectionsMarshal.AsSpan(_used).Slice(first, count);

    /// <summary>Visits the slots before the end mark.</summary>
    protected void ReadSlots(Action<DirectorySlot, int> visit)
    {
        Span<DirectorySlot> sector = stackalloc DirectorySlot[DirectorySlot.PerSector];
        for (_end = 0; _end < _used.Count; _end++)
        {
            if (_end % DirectorySlot.PerSector == 0)
            {
                Store.ReadSector(OffsetOf(_end), MemoryMarshal.AsBytes(sector));
            }

            DirectorySlot slot = sector[_end % DirectorySlot.PerSector];
            if (slot.Name[0] == DirectorySlot.EndMark)
            {
                return;
            }

            visit(slot, _end);
        }
    }

    /// <summary>The slots behind the end mark that are not blank.</summary>
    public List<int> FindDebris()
    {
        List<int> debris = [];
        Span<DirectorySlot> sector = stackalloc DirectorySlot[DirectorySlot.PerSector];
        for (int index = _end; index < _used.Count; index++)
        {
            int within = index % DirectorySlot.PerSector;
            if (index == _end || within == 0)
            {
                Store.ReadSector(OffsetOf(index - within), MemoryMarshal.AsBytes(sector));
            }

            if (sector[within].Name[0] != DirectorySlot.EndMark)
            {
                debris.Add(index);
            }
        }

        return debris;
    }

    protected virtual bool MayStartAt(int index, int count) => true;

    protected virtual void Grow()
    {
        Store.RequireClusters(1);
        Store.BeginChange();
        Chain.Grow(1);
        Chain.Clear(Chain.Length - Store.Layout.ClusterSize, Chain.Length);
        Store.EndChange();
    }

    private int FindAnyRoom(int count) => Search(count, 0, _used.Count, withinSector: false) is >= 0 and int found
        ? found
        : throw new FileSystemException(FileError.NoSpace, $"The {(IsFixed ? "root " : "")}directory has no room for another name");

    private int Search(int count, int start, int end, bool withinSector)
    {
        int run = 0;
        for (int index = start; index < end; index++)
        {
            if (withinSector && index % DirectorySlot.PerSector == 0)
            {
                run = 0;
            }

            bool isUsable = !_used[index] && (run > 0 || MayStartAt(index, count));
            run = isUsable ? run + 1 : 0;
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
        if (!_isClearOfDebris && FindDebris() is [_, ..] debris)
        {
            Store.BeginChange();
            debris.ForEach(index => Store.Slot(OffsetOf(index)) = default);
            Store.EndChange();
            Store.Commit();
        }

        _isClearOfDebris = true;
    }
}
