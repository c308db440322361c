using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// What FAT and exFAT volumes share: the survey before the first change, the stop after a failed write, the limit on the indexes, and
/// repairs. <see cref="FatStore"/> tells how they survive a power cut.
/// </summary>
internal abstract class ClusterVolume : FileSystem
{
    private readonly bool _isWritable;
    private int _indexedCount;
    private int _largestIndex;
    private long _untoldLostSpace;
    private bool _isSettled;
    private bool _isStopReported;

    protected ClusterVolume(BlockDevice device, VolumeOptions options, FatStore storage)
    {
        Device = device;
        Options = options;
        Storage = storage;
        _isWritable = !device.IsReadOnly && !options.IsReadOnly;
    }

    public override bool IsReadOnly => !_isWritable || HasStopped || KnownDamage is not null;

    public override bool IsPersistent => true;

    public FatStore Storage { get; private set; }

    /// <summary>Whether a change has failed halfway. The volume then shows what is on the disk, and takes no more changes.</summary>
    public bool HasStopped { get; private set; }

    protected BlockDevice Device { get; }

    protected VolumeOptions Options { get; }

    /// <summary>The first fault that the survey has found, if there was one yet.</summary>
    protected abstract string? KnownDamage { get; }

    protected override long DeletedSpace => (long)Storage.WithheldCount * Storage.Layout.ClusterSize;

    protected override bool IsCrowdedByDeletedFiles => Storage is { WithheldCount: > 0 } store && store.WithheldCount > store.FreeCount;

    public static FileSystemException Stopped() => new(
        FileError.InputOutput,
        "A write failed, so the latest changes were not saved and the volume is read-only until it is mounted again");

    public override void PrepareChange() => Prepare(movers: null);

    public override void PrepareMove() => Prepare(MoveGroup.Current);

    public override long TakeLostSpace() => Interlocked.Exchange(ref _untoldLostSpace, 0);

    /// <summary>Stores the changes, and looks for faults. Files may be open.</summary>
    public VolumeCheck Check(CancellationToken cancellation)
    {
        using (Enter())
        {
            Store();
            _untoldLostSpace = 0;
            return RunCheck(cancellation);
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
    public VolumeCheck Repair(VolumeCheck agreed, bool savesLost, CancellationToken cancellation)
    {
        using (Enter())
        {
            RequireRepairable();
            VolumeCheck check = Check(cancellation);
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
                SaveLost(check);
            }

            return Check(CancellationToken.None);
        }
    }

    public void NoteIndexed(int directorySize)
    {
        _indexedCount++;
        _largestIndex = Math.Max(_largestIndex, directorySize);
    }

    /// <summary>Walks the whole volume, once, and returns the first fault that a change could spread.</summary>
    protected abstract string? FindDamage();

    /// <summary>Completes or takes back the moves that a power cut has interrupted. Returns how many clusters are lost.</summary>
    protected abstract long Settle();

    protected abstract VolumeCheck RunCheck(CancellationToken cancellation);

    protected abstract void SaveLost(VolumeCheck check);

    protected abstract FatStore Reopen();

    /// <summary>Drops the survey and all nodes.</summary>
    protected abstract void Forget();

    /// <summary>Drops the nodes that can be read again.</summary>
    protected abstract void DropIndexes();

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
            ForgetAll();
        }

        // Room for two large directories beyond the limit, or work in them would read them again and again.
        if (_indexedCount > Options.IndexLimit + (2 * _largestIndex) && Storage.IsClean)
        {
            _indexedCount = 0;
            _largestIndex = 0;
            DropIndexes();
        }
    }

    private void Prepare(MoveGroup? movers)
    {
        RequireWritable();
        if (FindDamage() is { } damage)
        {
            throw new FileSystemException(FileError.Damaged, $"{damage}; it is read-only until 'fsck {Device.Name}' has repaired it");
        }

        if (!_isSettled)
        {
            // The table must be read for free clusters before anything in it changes.
            _ = Storage.Free;
            NoteLostSpace(Settle() * Storage.Layout.ClusterSize);
            _isSettled = true;
        }

        Storage.CommitMoves(except: movers);
        Storage.CommitIfLarge();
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
            Options.Log?.Invoke($"{Device.Name}: {bytes} bytes belong to no file; fsck gives them back");
        }
    }

    /// <summary>Forgets all that is known of the disk. No file may be open.</summary>
    private void ReadAnew()
    {
        // If the disk cannot even be read, the old picture must take no changes.
        HasStopped = true;
        _isSettled = false;
        ForgetAll();
        Storage = Reopen();
        HasStopped = false;
    }

    private void ForgetAll()
    {
        Forget();
        _indexedCount = 0;
        _largestIndex = 0;
    }
}
