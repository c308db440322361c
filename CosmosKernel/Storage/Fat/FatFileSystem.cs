using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>FAT12, FAT16 and FAT32 with long names. <see cref="FatStore"/> tells how it survives a power cut.</summary>
internal sealed class FatFileSystem : FileSystem
{
    private readonly BlockDevice _device;
    private readonly VolumeOptions _options;
    private readonly bool _isWritable;

    // Open nodes by their offset. They outlive the indexes, which adopt them again when they are read anew.
    private readonly Dictionary<long, FatNode> _open = [];
    private readonly Dictionary<uint, FatNode> _directoryClusters = [];
    private FatNode? _root;
    private FatSurvey? _survey;
    private int _indexedCount;
    private int _largestIndex;
    private long _untoldLostSpace;
    private bool _isSettled;
    private bool _isStopReported;

    public FatFileSystem(BlockDevice device, VolumeOptions options)
    {
        _device = device;
        _options = options;
        _isWritable = !device.IsReadOnly && !options.IsReadOnly;
        Storage = new FatStore(device, options.CacheSize, options.Changed);
    }

    public override string Format => $"FAT{(int)Storage.Layout.Kind}";

    /// <summary>Under the name <c>vfat</c> it would count as a removable drive.</summary>
    public override string UnixFormat => "fat";

    public override string Label
    {
        get
        {
            using (Enter())
            {
                return ((FatNode)Root).Directory.Area.Label;
            }
        }
    }

    public override bool IsReadOnly => !_isWritable || HasStopped || _survey?.Damage is not null;

    public override bool IsPersistent => true;

    public override Node Root => _root ??= FatNode.CreateRoot(this);

    public FatStore Storage { get; private set; }

    public FatSurvey Survey => _survey ??= new FatSurvey(Storage);

    /// <summary>Whether a change has failed halfway. The volume then shows what is on the disk, and takes no more changes.</summary>
    public bool HasStopped { get; private set; }

    protected override long DeletedSpace => (long)Storage.WithheldCount * Storage.Layout.ClusterSize;

    protected override bool IsCrowdedByDeletedFiles => Storage is { WithheldCount: > 0 } store && store.WithheldCount > store.FreeCount;

    public static FileSystemException Stopped() => new(
        FileError.InputOutput,
        "A write failed, so the latest changes were not saved and the volume is read-only until it is mounted again");

    public override void PrepareChange()
    {
        RequireWritable();
        if (Survey.Damage is { } damage)
        {
            throw new FileSystemException(FileError.Damaged, $"{damage}; it is read-only until 'fsck {_device.Name}' has repaired it");
        }

        if (!_isSettled)
        {
            // The table must be read for free clusters before anything in it changes.
            _ = Storage.Free;
            NoteLostSpace(Survey.CountLostClusters() * Storage.Layout.ClusterSize);
            Survey.SettleRenames();
            _isSettled = true;
        }

        Storage.CommitIfLarge();
    }

    public override long TakeLostSpace() => Interlocked.Exchange(ref _untoldLostSpace, 0);

    /// <summary>Stores the changes, and looks for faults. Files may be open.</summary>
    public FatCheck Check(CancellationToken cancellation)
    {
        using (Enter())
        {
            Store();
            _untoldLostSpace = 0;
            return FatCheck.Run(_device, cancellation);
        }
    }

    /// <summary>Throws the reason if <see cref="Repair"/> would refuse.</summary>
    public void RequireRepairable()
    {
        RequireWritable();
        RequireIdle();
    }

    /// <summary>Mends the faults, unless that would now lose more than the user has agreed to. Returns what is left.</summary>
    /// <param name="agreed">What the user was shown.</param>
    /// <param name="savesLost">Whether lost chains become files. Otherwise they are freed.</param>
    /// <param name="cancellation">Is heeded only while nothing is being written.</param>
    public FatCheck Repair(FatCheck agreed, bool savesLost, CancellationToken cancellation)
    {
        using (Enter())
        {
            RequireRepairable();
            FatCheck check = Check(cancellation);
            if (check.Findings.DamageCount > agreed.Findings.DamageCount || check.LostClusters > agreed.LostClusters)
            {
                throw new FileSystemException(FileError.Busy, "The volume has changed since it was checked; run the command again");
            }

            try
            {
                check.Repair(freesLost: !savesLost);
            }
            finally
            {
                ReadAnew();
            }

            if (savesLost && check.LostClusters > 0)
            {
                _isSettled = true;
                LostChains.Save(this, check.Claimed);
            }

            return Check(CancellationToken.None);
        }
    }

    public FatNode? FindOpen(long offset) => _open.GetValueOrDefault(offset);

    public void SetOpen(FatNode node, bool isOpen)
    {
        if (isOpen)
        {
            _open[node.Offset] = node;
        }
        else if (FindOpen(node.Offset) == node)
        {
            _open.Remove(node.Offset);
        }
    }

    /// <summary>Returns a directory's cluster if no other has it. That keeps the directories a tree, so every walk ends.</summary>
    public uint ClaimDirectory(FatNode node) =>
        (node.Cluster != 0 && node.Cluster != Storage.Layout.RootCluster && _directoryClusters.TryAdd(node.Cluster, node))
        || _directoryClusters.GetValueOrDefault(node.Cluster) == node
            ? node.Cluster
            : throw FileSystemException.Damaged($"the directory '{node.Entry.Name}' shares its cluster with another");

    public void ReleaseDirectory(FatNode node) => _directoryClusters.Remove(node.Cluster);

    public void NoteIndexed(int directorySize)
    {
        _indexedCount++;
        _largestIndex = Math.Max(_largestIndex, directorySize);
    }

    protected override VolumeSpace Measure() =>
        new((long)Storage.Layout.ClusterCount * Storage.Layout.ClusterSize, Storage.FreeCount * Storage.Layout.ClusterSize);

    protected override void Store()
    {
        if (!Storage.IsInterrupted)
        {
            // If this throws, the caller has been told.
            _isStopReported = true;
            Storage.Commit();
            _isStopReported = false;
        }
        else if (!_isStopReported)
        {
            _isStopReported = true;
            throw Stopped();
        }
    }

    protected override void Tidy()
    {
        if (Storage.IsInterrupted && !HasStopped)
        {
            HasStopped = true;
            Storage.Abandon();
            _open.Clear();
            _survey = null;
            DropIndexes();
        }

        // Room for two large directories beyond the limit, or work in them would read them again and again.
        if (_indexedCount > _options.IndexLimit + (2 * _largestIndex) && Storage.IsClean)
        {
            DropIndexes();
        }
    }

    private void RequireWritable()
    {
        if (HasStopped || !_isWritable)
        {
            throw HasStopped ? Stopped() : FileSystemException.ReadOnly();
        }
    }

    private void NoteLostSpace(long bytes)
    {
        if (bytes > 0)
        {
            _untoldLostSpace = bytes;
            _options.Log?.Invoke($"{_device.Name}: {bytes} bytes belong to no file; fsck gives them back");
        }
    }

    /// <summary>Forgets all that is known of the disk. No file may be open.</summary>
    private void ReadAnew()
    {
        // If the disk cannot even be read, the old picture must take no changes.
        HasStopped = true;
        _survey = null;
        _isSettled = false;
        DropIndexes();
        Storage = new FatStore(_device, _options.CacheSize, _options.Changed);
        HasStopped = false;
    }

    private void DropIndexes()
    {
        _root = null;
        _directoryClusters.Clear();
        _indexedCount = 0;
        _largestIndex = 0;
    }
}
