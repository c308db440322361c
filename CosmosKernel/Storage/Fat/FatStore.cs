using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Names;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// Decides when changes reach the disk, so that nothing there ever points at what is not there yet, or no longer. File contents
/// and the table entries of new clusters may go at any time, since nothing leads to them. The rest is held back for
/// <see cref="Commit"/>, which writes it in three steps with a barrier before each: the links that lengthen existing chains,
/// then directory sectors, then the entries of freed clusters. Moves add two steps before the last: their new entries, then the
/// erasing of their old ones. FAT and exFAT share all of this.
/// </summary>
internal sealed class FatStore
{
    public const int SectorSize = BlockDevice.SmallestSector;

    /// <summary>How much may be held back before a commit is due, counted in sectors and links.</summary>
    private const int HeldLimit = 1024;

    private readonly Action? _changed;
    private readonly List<(uint Tail, uint Next)> _links = [];
    private readonly Dictionary<long, byte[]> _sectors = [];
    private readonly List<ClusterRun> _freed = [];
    private readonly List<ClusterRun> _unchained = [];
    private readonly Dictionary<long, DirectorySlot> _arrivals = [];
    private readonly List<Action> _departures = [];
    private readonly List<Action> _afterCommit = [];
    private MoveGroup? _movers;
    private bool _isArriving;
    private uint _freedCount;
    private int _openChanges;
    private bool _isDirty;
    private bool _hasAdditions;

    public FatStore(FatLayout layout, BlockCache cache, FatTable table, VolumeOptions options)
    {
        (Layout, Cache, Table) = (layout, cache, table);
        _changed = options.Changed;
        CodePage = options.CodePage;
    }

    public DosCodePage? CodePage { get; }

    public FatLayout Layout { get; }

    public BlockCache Cache { get; }

    public FatTable Table { get; }

    public FreeClusters Free => field ??= new FreeClusters(Layout, Table);

    /// <summary>Counts what the next commit will free, too.</summary>
    public long FreeCount => (long)Free.Count + _freedCount;

    /// <summary>The clusters of deleted files that are still open: free on the disk, but not to be given out.</summary>
    public uint WithheldCount { get; set; }

    /// <summary>The number of the commit that is to come.</summary>
    public long Epoch { get; private set; } = 1;

    public bool IsClean => !_isDirty;

    /// <summary>Whether an exception ended a change halfway. Nothing more may be written then.</summary>
    public bool IsInterrupted => _openChanges > 0;

    public static FatStore Open(BlockDevice device, VolumeOptions options)
    {
        var layout = new FatLayout(device.Read(0, SectorSize), device.Length);
        var cache = new BlockCache(device, options.CacheSize);
        return new FatStore(layout, cache, new FatTable(layout, cache), options);
    }

    /// <summary>Marks the point of no return. Whatever could refuse the change has been checked.</summary>
    public void BeginChange()
    {
        if (!_isDirty)
        {
            _changed?.Invoke();
            _isDirty = true;
        }

        _openChanges++;
    }

    public void EndChange() => _openChanges--;

    /// <summary>Reads a directory's sector as it will be after the next commit.</summary>
    public void ReadSector(long offset, Span<byte> sector)
    {
        if (_sectors.TryGetValue(offset, out byte[]? held))
        {
            held.CopyTo(sector);
        }
        else
        {
            Cache.Read(offset, sector);
        }
    }

    /// <summary>Returns a directory slot for the caller to change.</summary>
    public ref DirectorySlot Slot(long offset)
    {
        if (!_isArriving && !_arrivals.ContainsKey(offset))
        {
            return ref HeldSlot(offset);
        }

        if (!_arrivals.ContainsKey(offset))
        {
            Span<DirectorySlot> sector = stackalloc DirectorySlot[DirectorySlot.PerSector];
            ReadSector(offset - (offset % SectorSize), MemoryMarshal.AsBytes(sector));
            _arrivals.Add(offset, sector[(int)(offset % SectorSize) / DirectorySlot.Size]);
        }

        return ref CollectionsMarshal.GetValueRefOrNullRef(_arrivals, offset);
    }

    /// <summary>Moves a file so that no power cut can lose it. Unless a <see cref="MoveGroup"/> is open, that is stored at once.</summary>
    /// <param name="prepare">Marks the old entry as leaving, and reserves the slots of the new one.</param>
    /// <param name="arrive">Writes the new entry. It runs now, but its slots are stored a step later than all others.</param>
    /// <param name="leave">Erases the old entry. It runs during the commit, when the new one is on the disk.</param>
    public void Move(Action prepare, Action arrive, Action leave)
    {
        BeginChange();
        prepare();
        _isArriving = true;
        arrive();
        _isArriving = false;
        _departures.Add(leave);
        _movers = MoveGroup.Current;
        EndChange();
        if (_movers is null)
        {
            Commit();
        }
    }

    /// <summary>Stores the moves that wait, unless they are those of the group that is about to add one.</summary>
    public void CommitMoves(MoveGroup? except = null)
    {
        if (_departures.Count > 0 && _movers != except)
        {
            Commit();
        }
    }

    /// <summary>Comes before an entry is moved or replaced, since it may itself be the new entry of a move that waits.</summary>
    public void CommitArrivalAt(long offset)
    {
        if (_arrivals.ContainsKey(offset))
        {
            Commit();
        }
    }

    /// <summary>Runs something in memory when the next commit is done.</summary>
    public void AfterCommit(Action action) => _afterCommit.Add(action);

    public void LinkLater(uint tail, uint next) => _links.Add((tail, next));

    public void FreeLater(ClusterRun run)
    {
        _freed.Add(run);
        _freedCount += run.Count;
    }

    /// <summary>Frees clusters in the table alone.</summary>
    public void UnchainLater(ClusterRun run) => _unchained.Add(run);

    public void NoteAddition() => _hasAdditions = true;

    /// <summary>Makes sure that clusters can be taken, or refuses.</summary>
    public void RequireClusters(long count)
    {
        if (count > FreeCount)
        {
            throw FileSystemException.NoSpace();
        }

        if (count > Free.Count)
        {
            Commit();
        }
    }

    /// <summary>Comes before stored data is given up: what was written so far may be its only other copy.</summary>
    public void CommitAdditions()
    {
        if (_hasAdditions)
        {
            Commit();
        }
    }

    public void CommitIfLarge()
    {
        if (_sectors.Count + _links.Count + _departures.Count > HeldLimit)
        {
            Commit();
        }
    }

    public void Commit()
    {
        if (!_isDirty)
        {
            return;
        }

        BeginChange();
        WriteLinks();
        WriteSectors();
        WriteMoves();
        WriteFreed();
        Table.WriteFreeCount(Free.Count + WithheldCount);
        Cache.Flush();
        _afterCommit.ForEach(action => action());
        ForgetHeld();
        Epoch++;
        EndChange();
    }

    /// <summary>Returns to what is on the disk, after an interrupted change.</summary>
    public void Abandon()
    {
        ForgetHeld();
        Cache.Discard();
    }

    private ref DirectorySlot HeldSlot(long offset)
    {
        int start = (int)(offset % SectorSize);
        if (!_sectors.TryGetValue(offset - start, out byte[]? sector))
        {
            sector = new byte[SectorSize];
            Cache.Read(offset - start, sector);
            _sectors.Add(offset - start, sector);
        }

        return ref MemoryMarshal.AsRef<DirectorySlot>(sector.AsSpan(start));
    }

    private void WriteLinks()
    {
        BarrierIf(_links.Count > 0);
        foreach ((uint tail, uint next) in _links)
        {
            Table.Set(tail, next);
        }
    }

    private void WriteSectors()
    {
        BarrierIf(_sectors.Count > 0);
        foreach ((long offset, byte[] sector) in _sectors)
        {
            Cache.Write(offset, sector);
        }

        _sectors.Clear();
    }

    private void WriteMoves()
    {
        foreach ((long offset, DirectorySlot slot) in _arrivals)
        {
            HeldSlot(offset) = slot;
        }

        _arrivals.Clear();
        WriteSectors();
        _departures.ForEach(leave => leave());
        WriteSectors();
    }

    private void WriteFreed()
    {
        BarrierIf(_freed.Count + _unchained.Count > 0);
        foreach (ClusterRun run in _unchained)
        {
            Table.Set(run, FatTable.Free);
        }

        foreach (ClusterRun run in _freed)
        {
            Table.Set(run, FatTable.Free);
            Free.Add(run);
        }
    }

    private void BarrierIf(bool isNeeded)
    {
        if (isNeeded)
        {
            Cache.Flush();
        }
    }

    private void ForgetHeld()
    {
        _links.Clear();
        _sectors.Clear();
        _freed.Clear();
        _unchained.Clear();
        _arrivals.Clear();
        _departures.Clear();
        _afterCommit.Clear();
        _freedCount = 0;
        _isDirty = false;
        _hasAdditions = false;
    }
}
