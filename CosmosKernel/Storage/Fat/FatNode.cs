using System.Runtime.InteropServices;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

internal sealed class FatNode : Node
{
    private const long RootOffset = 1;

    private readonly FatFileSystem _volume;
    private readonly FatStore _store;
    private DirectorySlot _slot;
    private FatEntry _entry;
    private ClusterChain? _chain;
    private FatDirectory? _directory;
    private long _changeEpoch;
    private bool _isUnlinked;

    public FatNode(FatFileSystem volume, FatEntry entry, long offset)
        : base(entry.Slot.IsDirectory ? FileKind.Directory : FileKind.Regular)
    {
        (_volume, _store, _entry, _slot, Offset) = (volume, volume.Storage, entry, entry.Slot, offset);
        _slot.SetAttribute(FatAttributes.Leaving, false);
    }

    public FatEntry Entry => _entry with { Slot = _slot };

    /// <summary>Where the short entry lies on the volume.</summary>
    public long Offset { get; private set; }

    public uint Cluster => _slot.GetCluster(_store.Layout.Kind);

    public override FileStatus Status => new(Kind)
    {
        Id = _isUnlinked ? -Offset : Offset,
        Length = IsDirectory ? 0 : _slot.Length,
        IsReadOnly = (_slot.Attributes & FatAttributes.ReadOnly) != 0,
        IsHidden = (_slot.Attributes & FatAttributes.Hidden) != 0,
        Created = _slot.Created,
        Modified = _slot.Modified,
        Accessed = _slot.Accessed,
    };

    public override bool IsEmpty => Directory.Count == 0;

    public FatDirectory Directory => _directory ??= new FatDirectory(_volume, IsRoot ? 0 : _volume.ClaimDirectory(this));

    private bool IsRoot => Offset == RootOffset;

    // A chain is loaded before it is changed, and nodes are dropped only after a commit, so the table is never behind when it is read.
    private ClusterChain Chain => IsDirectory ? Directory.Area.Chain : _chain ??= ReadChain(_store, Entry);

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
        Directory.Children.Select(child => new DirectoryItem(child._entry.Name, child.Kind));

    public override int Read(long offset, Span<byte> buffer)
    {
        if (_store.IsInterrupted && _changeEpoch == _store.Epoch)
        {
            throw FatFileSystem.Stopped();
        }

        int total = (int)Math.Clamp(_slot.Length - offset, 0, buffer.Length);
        for (int done = 0; done < total;)
        {
            (long place, int count) = Chain.Locate(offset + done, total - done);
            _store.Cache.Read(place, buffer.Slice(done, count));
            done += count;
        }

        return total;
    }

    public override void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        long end = offset + bytes.Length;
        long added = end <= uint.MaxValue
            ? _store.Layout.ClustersFor(end) - Chain.Count
            : throw new FileSystemException(FileError.FileTooLarge, "A file on a FAT volume must be smaller than 4 GB");
        _store.RequireClusters(added);
        _store.BeginChange();
        Chain.Grow(added);
        if (added > 0 && end < Chain.Length)
        {
            // This spares reading the old contents of the sector that the file ends in, and leaves none of them behind its end.
            Chain.Clear(end - (end % FatStore.SectorSize), Chain.Length);
        }

        Chain.Clear(_slot.Length, offset);
        for (int done = 0; done < bytes.Length;)
        {
            (long place, int count) = Chain.Locate(offset + done, bytes.Length - done);
            _store.Cache.Write(place, bytes.Slice(done, count));
            done += count;
        }

        SaveContents(Math.Max(_slot.Length, end));
        _store.NoteAddition();
        _store.EndChange();
    }

    public override void SetLength(long length)
    {
        if (length > _slot.Length)
        {
            Write(length, []);
            return;
        }

        uint keep = (uint)_store.Layout.ClustersFor(length);
        if (length < _slot.Length)
        {
            PrepareLoss();
        }

        bool dropsClusters = keep < Chain.Count;
        if (keep > 0 && (dropsClusters || length < _slot.Length))
        {
            // The entry must give up the tail before the chain does, and before anything is written over it.
            _store.BeginChange();
            SaveContents(length);
            _store.EndChange();
            _store.Commit();
        }

        _store.BeginChange();
        if (dropsClusters)
        {
            Chain.Shrink(keep);
        }

        SaveContents(length);
        _store.EndChange();
    }

    public override void SetStatus(FileStatus status)
    {
        if (IsRoot)
        {
            throw new FileSystemException(FileError.NotSupported, "The root of a FAT volume has no times or attributes");
        }

        _store.BeginChange();
        _slot.Modified = status.Modified;
        _slot.Accessed = status.Accessed;
        _slot.SetAttribute(FatAttributes.ReadOnly, status.IsReadOnly);
        _slot.SetAttribute(FatAttributes.Hidden, status.IsHidden);
        Save();
        _store.EndChange();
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
        if (holder != parent || node._entry.Name != name)
        {
            holder.Directory.Move(node, parent.Directory, name);
        }

        Touch();
        parent.Touch();
    }

    public override void Open()
    {
        _volume.SetOpen(this, true);
        base.Open();
    }

    public override void Close()
    {
        base.Close();
        if (OpenCount == 0 && _isUnlinked)
        {
            _volume.NoteDeletedClosed();
        }
        else if (OpenCount == 0)
        {
            _volume.SetOpen(this, false);
        }

        FreeIfUnused();
    }

    /// <summary>Comes before the contents are given up.</summary>
    public void PrepareLoss()
    {
        if (Chain.IsStored && !IsDirectory)
        {
            _store.CommitAdditions();
        }
    }

    /// <summary>Gives a new directory its first cluster, with the entries for itself and its parent.</summary>
    public void FormatDirectory(uint parent)
    {
        var chain = new ClusterChain(_store, FatTable.Free);
        chain.Grow(1);
        chain.Clear(0, chain.Length);
        _slot.SetCluster(chain.First);
        Span<DirectorySlot> dots =
        [
            _slot with { Name = ShortName.Self, CaseFlags = 0 },
            _slot with { Name = ShortName.Parent, CaseFlags = 0 },
        ];
        dots[1].SetCluster(parent);
        _store.Cache.Write(_store.Layout.OffsetOf(chain.First), MemoryMarshal.AsBytes(dots));
        Save();
    }

    /// <summary>Gives an empty file a chain that belongs to none.</summary>
    public void Adopt(uint first)
    {
        _chain = new ClusterChain(_store, first);
        _store.BeginChange();
        SaveContents(_chain.Length);
        _store.EndChange();
    }

    /// <summary>Takes a new entry, whose other slots are written.</summary>
    public void Relocate(FatEntry entry, long offset)
    {
        _volume.SetOpen(this, false);
        (_entry, _slot, Offset) = (entry, entry.Slot, offset);
        _volume.SetOpen(this, OpenCount > 0);
        Save();
    }

    /// <summary>Follows the removal of the entry.</summary>
    public void Unlink()
    {
        _volume.SetOpen(this, false);
        _isUnlinked = true;
        if (OpenCount > 0)
        {
            Chain.Withhold();
            _volume.NoteDeletedWhileOpen();
        }

        FreeIfUnused();
        if (IsDirectory)
        {
            _volume.ReleaseDirectory(this);
        }
    }

    private void FreeIfUnused()
    {
        if (_isUnlinked && OpenCount == 0 && !_volume.HasStopped)
        {
            _store.BeginChange();
            Chain.Shrink(0);
            _store.EndChange();
        }
    }

    private void Touch()
    {
        if (!IsRoot)
        {
            SetStatus(Status with { Modified = DateTime.UtcNow });
        }
    }

    private void SaveContents(long length)
    {
        _slot.Length = (uint)length;
        _slot.SetCluster(Chain.First);
        _slot.Modified = DateTime.UtcNow;
        _slot.SetAttribute(FatAttributes.Archive, true);
        _changeEpoch = _store.Epoch;
        Save();
    }

    private void Save()
    {
        if (!_isUnlinked)
        {
            _store.Slot(Offset) = _slot;
        }
    }
}
