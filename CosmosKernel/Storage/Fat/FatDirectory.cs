using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Fat;

/// <summary>The names in one directory, indexed, so that finding or adding one takes the same time however many there are.</summary>
internal sealed class FatDirectory
{
    private readonly FatFileSystem _volume;
    private readonly FatStore _store;

    // Each file under its name and under its short alias.
    private readonly NameIndex<FatNode> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly RemovedNames _removed;

    public FatDirectory(FatFileSystem volume, uint cluster)
    {
        _volume = volume;
        _store = volume.Storage;
        _removed = new RemovedNames(_store, StringComparer.OrdinalIgnoreCase);
        Area = new DirectoryArea(_store, cluster);
        foreach (FatEntry entry in Area.ReadEntries())
        {
            long offset = Area.OffsetOf(entry.LastIndex);
            if (!entry.Slot.IsLeaving || !volume.Survey.IsSuperseded(offset))
            {
                // Of two files with one name, the second goes by its alias.
                FatEntry unique = _names.FindStored(entry.Name) is null ? entry : entry with { Name = AliasOf(entry.Slot) };
                Index(volume.FindOpen(offset) ?? new FatNode(volume, unique, offset));
            }
        }
    }

    public DirectoryArea Area { get; }

    public int Count { get; private set; }

    public IEnumerable<FatNode> Children => _names.All.Where(pair => (object)pair.Key == pair.Value.Entry.Name).Select(pair => pair.Value);

    /// <summary>Points a directory's <c>..</c> entry at a parent.</summary>
    public static void SetParent(FatStore store, uint cluster, uint parent)
    {
        ref DirectorySlot slot = ref store.Slot(store.Layout.OffsetOf(cluster) + DirectorySlot.Size);
        if (slot.Name.ToText() == "..")
        {
            slot.SetCluster(parent);
        }
    }

    public FatNode? Find(string name) => _names.Find(name);

    public FatNode Create(string name, FileKind kind)
    {
        bool isDirectory = kind == FileKind.Directory;
        var slot = DirectorySlot.Create(isDirectory ? FatAttributes.Directory : FatAttributes.Archive, 0);
        FatEntry entry = Name(name, slot, reusable: null);
        entry = entry with { FirstIndex = Area.FindRoom(entry.SlotCount) };
        _store.RequireClusters(isDirectory ? 1 : 0);
        _store.BeginChange();
        var node = new FatNode(_volume, entry, Area.OffsetOf(entry.LastIndex));
        Area.Write(entry);
        if (isDirectory)
        {
            node.FormatDirectory(Area.Cluster);
        }

        Index(node);
        _store.EndChange();
        return node;
    }

    public void Remove(FatNode node)
    {
        node.PrepareLoss();
        _store.BeginChange();
        Erase(node);
        node.Unlink();
        _store.EndChange();
    }

    /// <summary>Gives a child a free name, or its own in another case.</summary>
    public void Move(FatNode node, FatDirectory target, string name)
    {
        _store.CommitArrivalAt(node.Offset);
        FatEntry entry = target.Name(name, node.Entry.Slot, reusable: node);
        if (target == this && Area.FindRoomBeside(node.Entry.FirstIndex, node.Entry.SlotCount, entry.SlotCount) is >= 0 and int index)
        {
            _store.BeginChange();
            Erase(node);
            Place(node, entry with { FirstIndex = index });
            _store.EndChange();
            return;
        }

        entry = target.Name(name, node.Entry.Slot, reusable: null);
        MoveInSteps(node, target, entry with { FirstIndex = target.Area.FindRoom(entry.SlotCount) }, replaced: null);
    }

    /// <summary>Makes another file's entry lead to a child's contents. That is one write, so the name is never missing.</summary>
    public void Replace(FatNode node, FatDirectory target, FatNode replaced)
    {
        _store.CommitArrivalAt(node.Offset);
        _store.CommitArrivalAt(replaced.Offset);
        DirectorySlot slot = node.Entry.Slot with { Name = replaced.Entry.Slot.Name, CaseFlags = replaced.Entry.Slot.CaseFlags };
        MoveInSteps(node, target, replaced.Entry with { Slot = slot }, replaced);
    }

    /// <summary>The new entry is stored before the old one goes, so that a power cut cannot lose the file.</summary>
    private void MoveInSteps(FatNode node, FatDirectory target, FatEntry entry, FatNode? replaced)
    {
        void Prepare()
        {
            _store.Slot(node.Offset).SetAttribute(FatAttributes.Leaving, true);
            target.Area.Reserve(entry.FirstIndex, entry.SlotCount);
        }

        void Arrive()
        {
            Unindex(node);
            if (replaced is not null)
            {
                target.Unindex(replaced);
                replaced.Unlink();
            }

            target.Place(node, entry, isWritten: replaced is not null);
            if (node.IsDirectory)
            {
                SetParent(_store, node.Cluster, target.Area.Cluster);
            }
        }

        FatEntry old = node.Entry;
        int firstSector = Math.Min(old.FirstIndex, entry.FirstIndex) / DirectorySlot.PerSector;
        int lastSector = Math.Max(old.LastIndex, entry.LastIndex) / DirectorySlot.PerSector;
        if (target != this || firstSector != lastSector || MoveGroup.Current is not null)
        {
            _store.Move(Prepare, Arrive, leave: () => Area.Erase(old));
            return;
        }

        replaced?.PrepareLoss();
        _store.BeginChange();
        Arrive();
        Area.Erase(old);
        _store.EndChange();
    }

    private string AliasOf(DirectorySlot slot) => slot.Name.ToText(page: _store.CodePage);

    /// <summary>Chooses the short name, and so the number of slots. That of <paramref name="reusable"/> counts as free.</summary>
    private FatEntry Name(string name, DirectorySlot slot, FatNode? reusable)
    {
        bool IsFree(ShortName candidate) => Find(candidate.ToText()) is not { } owner || owner == reusable;

        LongName.Validate(name);
        bool fits = ShortName.TryFit(name, out slot.Name, out slot.CaseFlags) && IsFree(slot.Name);
        for (int attempt = 0; !fits && (attempt == 0 || !IsFree(slot.Name)); attempt++)
        {
            slot.Name = ShortName.Alias(name, attempt);
        }

        bool needsLongName = !fits || slot.Name.ToText(slot.CaseFlags) != name;
        slot.CaseFlags = needsLongName ? default : slot.CaseFlags;
        _removed.CommitRemovalOf(name);
        _removed.CommitRemovalOf(slot.Name.ToText());
        return new FatEntry(name, slot, 0, 1 + (needsLongName ? LongName.CountSlots(name) : 0));
    }

    private void Place(FatNode node, FatEntry entry, bool isWritten = false)
    {
        if (!isWritten)
        {
            Area.Write(entry);
        }

        node.Relocate(entry, Area.OffsetOf(entry.LastIndex));
        Index(node);
    }

    private void Erase(FatNode node)
    {
        Unindex(node);
        Area.Erase(node.Entry);
    }

    private void Index(FatNode node)
    {
        _names.Add(node.Entry.Name, node);
        _names.Add(AliasOf(node.Entry.Slot), node);
        _volume.NoteIndexed(++Count);
    }

    private void Unindex(FatNode node)
    {
        foreach (string name in (ReadOnlySpan<string>)[node.Entry.Name, AliasOf(node.Entry.Slot)])
        {
            if (_names.Remove(name, node))
            {
                _removed.Add(name);
            }
        }

        Count--;
    }
}
