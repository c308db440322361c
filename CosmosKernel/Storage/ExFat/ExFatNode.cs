using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.ExFat;

/// <summary>A file or directory on exFAT. The root has no parent, and its slots are nowhere on the disk.</summary>
internal sealed class ExFatNode(ExFatFileSystem volume, ExFatDirectory? parent, EntrySet set, string name)
    : ClusterNode(volume, set.IsDirectory ? FileKind.Directory : FileKind.Regular)
{
    private const long RootOffset = 1;

    private readonly ExFatFileSystem _volume = volume;
    private ClusterChain? _chain;
    private ExFatDirectory? _directory;

    public ExFatDirectory? Parent { get; private set; } = parent;

    public EntrySet Set { get; private set; } = set;

    public string Name { get; private set; } = name;

    /// <summary>Where the first slot lies on the volume.</summary>
    public long Offset { get; private set; } = parent?.Area.OffsetOf(set.FirstIndex) ?? RootOffset;

    public override FileStatus Status => new FileStatus(Kind)
    {
        Id = IsUnlinked ? -Offset : Offset,
        Length = IsDirectory ? 0 : Length,
        Created = Set.File.Created,
        Modified = Set.File.Modified,
        Accessed = Set.File.Accessed,
    }.With(Set.File.Attributes);

    public override bool IsEmpty => Directory.Count == 0;

    public ExFatDirectory Directory => _directory ??= ReadDirectory();

    protected override ClusterChain Chain => _chain ??= Parent is null ? new ClusterChain(Store, Store.Layout.RootCluster) : ReadChain();

    protected override long Length => Set.Stream.Length;

    protected override long WrittenLength => (long)Math.Min(Set.Stream.WrittenLength, (ulong)Length);

    public static ExFatNode CreateRoot(ExFatFileSystem volume)
    {
        var set = new EntrySet(new DirectorySlot[EntrySet.HeadCount]);
        set.File.Attributes = FatAttributes.Directory;
        set.Stream.Cluster = volume.Storage.Layout.RootCluster;
        return new ExFatNode(volume, parent: null, set, "");
    }

    public override Node? Find(string name) => Directory.Find(name);

    public override IEnumerable<DirectoryItem> List() =>
        Directory.Children.Select(child => new DirectoryItem(MacNames.Show(child.Name), child.Kind));

    public override void SetStatus(FileStatus status)
    {
        if (Parent is null)
        {
            throw new FileSystemException(FileError.NotSupported, "The root of an exFAT volume has no times or attributes");
        }

        Store.BeginChange();
        Set.File.Modified = status.Modified;
        Set.File.Accessed = status.Accessed;
        Set.File.Attributes = Set.File.Attributes.With(status);
        Save(count: 1);
        Store.EndChange();
    }

    public override Node Create(string name, FileKind kind)
    {
        ExFatNode child = Directory.Create(name, kind);
        Touch();
        return child;
    }

    public override void Remove(Node child)
    {
        Directory.Remove((ExFatNode)child);
        Touch();
    }

    public override void Move(Node child, Node target, string name, Node? replaced)
    {
        var node = (ExFatNode)child;
        var destination = (ExFatNode)target;
        if (replaced is not null)
        {
            Directory.Replace(node, destination.Directory, (ExFatNode)replaced);
        }

        // What replaces a file takes over its name, which may differ in case from the one asked for.
        if (node.Parent != destination.Directory || MacNames.Show(node.Name) != name)
        {
            node.Parent!.Move(node, destination.Directory, name);
        }

        Touch();
        destination.Touch();
    }

    public override void Unlink()
    {
        base.Unlink();
        _volume.ReleaseDirectory(this);
    }

    /// <summary>Takes a new entry, which is written.</summary>
    public void Relocate(ExFatDirectory directory, EntrySet entry, string newName)
    {
        (Parent, Set, Name) = (directory, entry, newName);
        Offset = directory.Area.OffsetOf(entry.FirstIndex);
    }

    /// <summary>
    /// Moves the entry if another system has split its head. Changed where it is, a power cut could leave it with a wrong checksum,
    /// for which other systems' repairs delete a file.
    /// </summary>
    public void JoinHead()
    {
        if (Parent is not null && Set.HasSplitHead && !IsUnlinked)
        {
            long oldOffset = Offset;
            Store.CommitMoves();
            Parent.Move(this, Parent, Name);
            Store.CommitMoves();
            _volume.Watches.Follow(oldOffset, Offset);
        }
    }

    /// <summary>Gives an empty file clusters that belong to none.</summary>
    public void Adopt(ClusterRun run)
    {
        _chain = new ClusterChain(Store, [run]);
        Store.BeginChange();
        Store.Table.Set(run, FatTable.EndOfChain);
        SaveContents(_chain.Length, _chain.Length);
        Store.EndChange();
    }

    /// <summary>Drops what can be read again. All changes must be stored.</summary>
    public void Forget() => (_directory, _chain) = (null, null);

    protected override void SetOpen(bool isOpen) => _volume.SetOpen(this, isOpen);

    protected override void PrepareContents(long length)
    {
        if (length > (long)Store.Layout.ClusterCount * Store.Layout.ClusterSize)
        {
            throw FileSystemException.NoSpace();
        }

        JoinHead();
        if (Set.Stream.IsContiguous && Chain.Runs is [ClusterRun run] && !IsUnlinked)
        {
            // Nobody reads this part of the table before the entry says so.
            Store.BeginChange();
            Store.Table.Set(run, FatTable.EndOfChain);
            Set.Stream.IsContiguous = false;
            Save(EntrySet.HeadCount);
            Store.EndChange();
        }
    }

    protected override void StoreContents(long length, long written)
    {
        Set.Stream = Set.Stream with { Cluster = Chain.First, StoredLength = (ulong)length, WrittenLength = (ulong)written };
        Set.Stream.IsContiguous = false;
        Set.File.Modified = DateTime.UtcNow;
        Set.File.Attributes |= IsDirectory ? FatAttributes.None : FatAttributes.Archive;
        Save(EntrySet.HeadCount);
    }

    private ClusterChain ReadChain()
    {
        (uint first, long count) = (Set.Stream.Cluster, Store.Layout.ClustersFor(Length));
        if (count == 0)
        {
            return new ClusterChain(Store, FatTable.Free);
        }

        bool fitsVolume = Store.Layout.IsCluster(first) && count <= Store.Layout.ClusterLimit - first;
        if (Set.Stream.IsContiguous && fitsVolume)
        {
            return new ClusterChain(Store, [new ClusterRun(first, (uint)count)]);
        }

        return !Set.Stream.IsContiguous && new ClusterChain(Store, first, count) is var chain && chain.Count == count
            ? chain
            : throw FileSystemException.Damaged($"'{Name}' claims {Length} bytes but lacks the clusters for them");
    }

    private ExFatDirectory ReadDirectory()
    {
        if (Chain.Count > 0)
        {
            _volume.ClaimDirectory(this);
        }

        return new ExFatDirectory(_volume, this, new ExFatArea(Store, Chain, Grow));
    }

    private void Grow(Action addCluster)
    {
        PrepareContents(Chain.Length);
        addCluster();
        Store.BeginChange();
        SaveContents(Chain.Length, Chain.Length);
        Store.EndChange();
    }

    private void Touch()
    {
        if (Parent is not null)
        {
            SetStatus(Status with { Modified = DateTime.UtcNow });
        }
    }

    private void Save(int count)
    {
        if (!IsUnlinked)
        {
            Parent?.Area.Write(Set, count);
        }
    }
}
