using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Fat;

internal sealed class FatNode : ClusterNode
{
    private const long RootOffset = 1;

    private readonly FatFileSystem _volume;
    private DirectorySlot _slot;
    private FatEntry _entry;
    private ClusterChain? _chain;
    private FatDirectory? _directory;

    public FatNode(FatFileSystem volume, FatEntry entry, long offset)
        : base(volume, entry.Slot.IsDirectory ? FileKind.Directory : FileKind.Regular)
    {
        (_volume, _entry, _slot, Offset) = (volume, entry, entry.Slot, offset);
        _slot.SetAttribute(FatAttributes.Leaving, false);
    }

    public FatEntry Entry => _entry with { Slot = _slot };

    /// <summary>Where the short entry lies on the volume.</summary>
    public long Offset { get; private set; }

    public uint Cluster => _slot.GetCluster(Store.Layout.Kind);

    public override FileStatus Status => new FileStatus(Kind)
    {
        Id = IsUnlinked ? -Offset : Offset,
        Length = IsDirectory ? 0 : _slot.Length,
        Created = _slot.Created,
        Modified = _slot.Modified,
        Accessed = _slot.Accessed,
    }.With(_slot.Attributes);

    public override bool IsEmpty => Directory.Count == 0;

    public FatDirectory Directory => _directory ??= new FatDirectory(_volume, IsRoot ? 0 : _volume.ClaimDirectory(this));

    protected override long Length => _slot.Length;

    private bool IsRoot => Offset == RootOffset;

    // A chain is loaded before it is changed, and nodes are dropped only after a commit, so the table is never behind when it is read.
    protected override ClusterChain Chain => IsDirectory ? Directory.Area.Chain : _chain ??= ReadChain(Store, Entry);

    public static FatNode CreateRoot(FatFileSystem volume) =>
        new(volume, new FatEntry("", new DirectorySlot { Attributes = FatAttributes.Directory }, 0, 0), RootOffset);

    /// <summary>Follows an entry's chain and checks that it can hold what the entry claims.</summary>
    public static ClusterChain ReadChain(FatStore store, FatEntry entry)
    {
        var chain = new ClusterChain(store, entry.Slot.GetCluster(store.Layout.Kind));
        long needed = entry.Slot.IsDirectory ? DirectorySlot.Size : entry.Slot.Length;
        if (chain.Length < needed)
        {
            throw FileSystemException.Damaged($"'{entry.Name}' claims {needed} bytes but has clusters for {chain.Length}");
        }

        return chain;
    }

    public override Node? Find(string name) => Directory.Find(name);

    public override IEnumerable<DirectoryItem> List() =>
        Directory.Children.Select(child => new DirectoryItem(MacNames.Show(child._entry.Name), child.Kind));

    public override void SetStatus(FileStatus status)
    {
        if (IsRoot)
        {
            throw new FileSystemException(FileError.NotSupported, "The root of a FAT volume has no times or attributes");
        }

        Store.BeginChange();
        _slot.Modified = status.Modified;
        _slot.Accessed = status.Accessed;
        _slot.Attributes = _slot.Attributes.With(status);
        Save();
        Store.EndChange();
    }

    public override Node Create(string name, FileKind kind)
    {
        FatNode child = Directory.Create(name, kind);
        Touch();
        return child;
    }

    public override void Remove(Node child)
    {
        Directory.Remove((FatNode)child);
        Touch();
    }

    public override void Move(Node child, Node target, string name, Node? replaced)
    {
        var node = (FatNode)child;
        var parent = (FatNode)target;
        if (replaced is not null)
        {
            Directory.Replace(node, parent.Directory, (FatNode)replaced);
        }

        // What replaces a file takes over its name, which may differ in case from the one asked for.
        FatNode holder = replaced is null ? this : parent;
        if (holder != parent || MacNames.Show(node._entry.Name) != name)
        {
            holder.Directory.Move(node, parent.Directory, name);
        }

        Touch();
        parent.Touch();
    }

    /// <summary>Gives a new directory its first cluster, with the entries for itself and its parent.</summary>
    public void FormatDirectory(uint parent)
    {
        var chain = new ClusterChain(Store, FatTable.Free);
        chain.Grow(1);
        chain.Clear(0, chain.Length);
        _slot.SetCluster(chain.First);
        Span<DirectorySlot> dots =
        [
            _slot with { Name = ShortName.Self, CaseFlags = 0 },
            _slot with { Name = ShortName.Parent, CaseFlags = 0 },
        ];
        dots[1].SetCluster(parent);
        Store.Cache.Write(Store.Layout.OffsetOf(chain.First), MemoryMarshal.AsBytes(dots));
        Save();
    }

    /// <summary>Gives an empty file a chain that belongs to none.</summary>
    public void Adopt(uint first)
    {
        _chain = new ClusterChain(Store, first);
        Store.BeginChange();
        SaveContents(_chain.Length, _chain.Length);
        Store.EndChange();
    }

    /// <summary>Takes a new entry, whose other slots are written.</summary>
    public void Relocate(FatEntry entry, long offset)
    {
        _volume.SetOpen(this, false);
        (_entry, _slot, Offset) = (entry, entry.Slot, offset);
        _volume.SetOpen(this, OpenCount > 0);
        Save();
    }

    public override void Unlink()
    {
        base.Unlink();
        if (IsDirectory)
        {
            _volume.ReleaseDirectory(this);
        }
    }

    protected override void SetOpen(bool isOpen) => _volume.SetOpen(this, isOpen);

    protected override void PrepareContents(long length)
    {
        if (length > uint.MaxValue)
        {
            throw new FileSystemException(FileError.FileTooLarge, "A file on a FAT volume must be smaller than 4 GB");
        }
    }

    protected override void StoreContents(long length, long written)
    {
        _slot.Length = (uint)length;
        _slot.SetCluster(Chain.First);
        _slot.Modified = DateTime.UtcNow;
        _slot.SetAttribute(FatAttributes.Archive, true);
        Save();
    }

    private void Touch()
    {
        if (!IsRoot)
        {
            SetStatus(Status with { Modified = DateTime.UtcNow });
        }
    }

    private void Save()
    {
        if (!IsUnlinked)
        {
            Store.Slot(Offset) = _slot;
        }
    }
}
