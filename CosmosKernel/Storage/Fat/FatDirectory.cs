using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>The names in one directory, indexed, so that finding or adding one takes the same time however many there are.</summary>
internal sealed class FatDirectory
{
    private readonly FatFileSystem _volume;
    private readonly FatStore _store;

    // Each file under its name and under its short alias.
    private readonly Dictionary<string, FatNode> _names = new(StringComparer.OrdinalIgnoreCase);

    public FatDirectory(FatFileSystem volume, uint cluster)
    {
        _volume = volume;
        _store = volume.Storage;
        Area = new DirectoryArea(_store, cluster);
        foreach (FatEntry entry in Area.ReadEntries())
        {
            long offset = Area.OffsetOf(entry.LastIndex);
            if (!entry.Slot.IsLeaving || !volume.Survey.IsSuperseded(offset))
            {
                // Of two files with one name, the second goes by its alias.
                Index(volume.FindOpen(offset) ?? new FatNode(volume, _names.ContainsKey(entry.Name) ? entry with { Name = entry.Slot.Name.ToText() } : entry, offset));
            }
        }
    }

    public DirectoryArea Area { get; }

    public int Count { get; private set; }

    public IEnumerable<FatNode> Children => _names.Where(pair => (object)pair.Key == pair.Value.Entry.Name).Select(pair => pair.Value);

    /// <summary>Points a directory's <c>..</c> entry at a parent.</summary>
    public static void SetParent(FatStore store, uint cluster, uint parent)
    {
        ref DirectorySlot slot = ref store.Slot(store.Layout.OffsetOf(cluster) + DirectorySlot.Size);
        if (slot.Name.ToText() == "..")
        {
            slot.SetCluster(parent);
        }
    }

    public FatNode? Find(string name) => _names.GetValueOrDefault(name);

    public FatNode Create(string name, FileKind kind)
    {
        bool isDirectory = kind == FileKind.Directory;
        FatEntry entry = Name(name, DirectorySlot.Create(isDirectory ? FatAttributes.Directory : FatAttributes.Archive, 0), reusable: null);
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
        FatEntry entry = target.Name(name, node.Entry.Slot, reusable: node);
        if (target == this && Area.FindRoomBeside(node.Entry, entry.SlotCount) is >= 0 and int index)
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

    /// <summary>Makes another file's entry lead to a child's contents. That is one write, so the name always leads to the old file or the new.</summary>
    public void Replace(FatNode node, FatDirectory target, FatNode replaced)
    {
        replaced.PrepareLoss();
        DirectorySlot slot = node.Entry.Slot with { Name = replaced.Entry.Slot.Name, CaseFlags = replaced.Entry.Slot.CaseFlags };
        MoveInSteps(node, target, replaced.Entry with { Slot = slot }, replaced);
    }

    /// <summary>The new entry is stored before the old one goes, so that a power cut cannot lose the file.</summary>
    private void MoveInSteps(FatNode node, FatDirectory target, FatEntry entry, FatNode? replaced)
    {
        FatEntry old = node.Entry;
        bool isOneSector = target == this
            && Math.Min(old.FirstIndex, entry.FirstIndex) / DirectorySlot.PerSector == Math.Max(old.LastIndex, entry.LastIndex) / DirectorySlot.PerSector;
        void Step(Action change)
        {
            _store.BeginChange();
            change();
            if (!isOneSector)
            {
                _store.Commit();
            }

            _store.EndChange();
        }

        Step(() => _store.Slot(node.Offset).SetAttribute(FatAttributes.Leaving, true));
        Step(() =>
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
        });
        Step(() => Area.Erase(old));
    }

    /// <summary>Chooses the short name, and so the number of slots. The short name of <paramref name="reusable"/> counts as free.</summary>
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
        _store.CommitRemovalOf(name);
        _store.CommitRemovalOf(slot.Name.ToText());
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
        _names.TryAdd(node.Entry.Name, node);
        _names.TryAdd(node.Entry.Slot.Name.ToText(), node);
        _volume.NoteIndexed(++Count);
    }

    private void Unindex(FatNode node)
    {
        foreach (string name in (ReadOnlySpan<string>)[node.Entry.Name, node.Entry.Slot.Name.ToText()])
        {
            if (Find(name) == node)
            {
                _names.Remove(name);
                _store.NoteRemoval(name);
            }
        }

        Count--;
    }
}
