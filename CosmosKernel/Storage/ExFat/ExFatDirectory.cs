using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.ExFat;

/// <summary>The names in one directory, indexed, so that finding or adding one takes the same time however many there are.</summary>
internal sealed class ExFatDirectory
{
    private readonly ExFatFileSystem _volume;
    private readonly FatStore _store;
    private readonly NameIndex<ExFatNode> _names;
    private readonly RemovedNames _removed;

    public ExFatDirectory(ExFatFileSystem volume, ExFatNode owner, ExFatArea area)
    {
        (_volume, _store, Owner, Area) = (volume, volume.Storage, owner, area);
        _names = new(volume.Upcase);
        _removed = new(_store, volume.Upcase);
        foreach (EntrySet set in area.ReadSets())
        {
            if (!set.IsLeaving || !volume.IsSuperseded(area.OffsetOf(set.FirstIndex)))
            {
                set.IsLeaving = false;
                Index(new ExFatNode(volume, this, set, SpareNames.Choose(set, name => _names.FindStored(name) is not null)));
            }
        }
    }

    public ExFatNode Owner { get; }

    public ExFatArea Area { get; }

    public int Count { get; private set; }

    public IEnumerable<ExFatNode> Children => _names.All.Select(pair => pair.Value);

    public ExFatNode? Find(string name) => _names.Find(name);

    public ExFatNode Create(string name, FileKind kind)
    {
        EntrySet set = Name(EntrySet.Create(kind), name);
        set.FirstIndex = Area.FindRoom(set.Slots.Length);
        _store.RequireClusters(kind == FileKind.Directory ? 1 : 0);
        _store.BeginChange();
        if (kind == FileKind.Directory)
        {
            var chain = new ClusterChain(_store, FatTable.Free);
            chain.Grow(1);
            chain.Clear(0, chain.Length);
            set.Stream = set.Stream with { Cluster = chain.First, StoredLength = (ulong)chain.Length, WrittenLength = (ulong)chain.Length };
        }

        var node = new ExFatNode(_volume, this, set, name);
        Area.Reserve(set.FirstIndex, set.Slots.Length);
        Area.Write(set, set.Slots.Length);
        Index(node);
        _store.EndChange();
        return node;
    }

    public void Remove(ExFatNode node)
    {
        node.PrepareLoss();
        _store.BeginChange();
        Unindex(node);
        Area.Erase(node.Set);
        node.Unlink();
        _store.EndChange();
    }

    /// <summary>Gives a child a free name, or its own in another case or another place.</summary>
    public void Move(ExFatNode node, ExFatDirectory target, string name)
    {
        _store.CommitArrivalAt(node.Offset);
        EntrySet old = node.Set;
        EntrySet set = target == this && name == node.Name ? old.WithName(name, _volume.Upcase) : target.Name(old, name);
        if (target == this && Area.FindRoomBeside(old.FirstIndex, old.Slots.Length, set.Slots.Length) is >= 0 and int index)
        {
            set.FirstIndex = index;
            _store.BeginChange();
            Area.Erase(old);
            Area.Reserve(index, set.Slots.Length);
            Place(node, set, name);
            _store.EndChange();
            return;
        }

        set.FirstIndex = target.Area.FindRoom(set.Slots.Length);
        MoveInSteps(node, target, set, () => target.Place(node, set, name));
    }

    /// <summary>Makes another file's entry lead to a child's contents. That is one write, so the name is never missing.</summary>
    public void Replace(ExFatNode node, ExFatDirectory target, ExFatNode replaced)
    {
        replaced.JoinHead();
        _store.CommitArrivalAt(node.Offset);
        _store.CommitArrivalAt(replaced.Offset);
        EntrySet set = replaced.Set.WithContentsOf(node.Set);
        MoveInSteps(node, target, set, () =>
        {
            target.Unindex(replaced);
            replaced.Unlink();
            target.Place(node, set, replaced.Name);
        });
    }

    private void MoveInSteps(ExFatNode node, ExFatDirectory target, EntrySet set, Action arrive)
    {
        EntrySet old = node.Set;
        void Prepare()
        {
            old.IsLeaving = true;
            Area.Write(old, count: 1);
            target.Area.Reserve(set.FirstIndex, set.Slots.Length);
        }

        _store.Move(Prepare, arrive, leave: () => Area.Erase(old));
    }

    private EntrySet Name(EntrySet set, string name)
    {
        LongName.Validate(name);
        _removed.CommitRemovalOf(name);
        return set.WithName(name, _volume.Upcase);
    }

    private void Place(ExFatNode node, EntrySet set, string name)
    {
        node.Parent!.Unindex(node);
        Area.Write(set, set.Slots.Length);
        node.Relocate(this, set, name);
        Index(node);
    }

    private void Index(ExFatNode node)
    {
        _names.Add(node.Name, node);
        Count++;
        _volume.NoteIndexed(Count);
    }

    private void Unindex(ExFatNode node)
    {
        _names.Remove(node.Name, node);
        _removed.Add(node.Name);
        Count--;
    }
}
