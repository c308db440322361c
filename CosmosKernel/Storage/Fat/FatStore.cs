using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// Decides when changes reach the disk, so that nothing there ever points at what is not there yet, or no longer. File contents
/// and the table entries of new clusters may go at any time, since nothing leads to them. The rest is held back for
/// <see cref="Commit"/>, which writes it in three steps with a barrier before each: the links that lengthen existing chains,
/// then directory sectors, then the entries of freed clusters.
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
    private readonly HashSet<string> _removedNames = new(StringComparer.OrdinalIgnoreCase);
    private uint _freedCount;
    private int _openChanges;
    private bool _isDirty;
    private bool _hasAdditions;

    public FatStore(BlockDevice device, long cacheSize, Action? changed)
    {
        _changed = changed;
        Layout = new FatLayout(device.Read(0, SectorSize), device.Length);
        Cache = new BlockCache(device, cacheSize);
        Table = new FatTable(Layout, Cache);
    }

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
        int start = (int)(offset % SectorSize);
        if (!_sectors.TryGetValue(offset - start, out byte[]? sector))
        {
            sector = new byte[SectorSize];
            Cache.Read(offset - start, sector);
            _sectors.Add(offset - start, sector);
        }

        return ref MemoryMarshal.AsRef<DirectorySlot>(sector.AsSpan(start));
    }

    public void LinkLater(uint tail, uint next) => _links.Add((tail, next));

    public void FreeLater(ClusterRun run)
    {
        _freed.Add(run);
        _freedCount += run.Count;
    }

    /// <summary>Frees clusters in the table alone.</summary>
    public void UnchainLater(ClusterRun run) => _unchained.Add(run);

    public void NoteAddition() => _hasAdditions = true;

    public void NoteRemoval(string name) => _removedNames.Add(name);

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

    /// <summary>Comes before a name is given out, so that the disk never holds it twice.</summary>
    public void CommitRemovalOf(string name)
    {
        if (_removedNames.Contains(name))
        {
            Commit();
        }
    }

    public void CommitIfLarge()
    {
        if (_sectors.Count + _links.Count > HeldLimit)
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
        WriteFreed();
        WriteFreeCount();
        Cache.Flush();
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

    private void WriteFreeCount()
    {
        if (Layout.InfoOffset != 0)
        {
            Span<byte> bytes = stackalloc byte[InfoSector.Size];
            Cache.Read(Layout.InfoOffset, bytes);
            ref InfoSector info = ref MemoryMarshal.AsRef<InfoSector>(bytes);
            if (info.IsValid && info.FreeCount != Free.Count + WithheldCount)
            {
                info.FreeCount = Free.Count + WithheldCount;
                Cache.Write(Layout.InfoOffset, bytes);
            }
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
        _removedNames.Clear();
        _freedCount = 0;
        _isDirty = false;
        _hasAdditions = false;
    }
}
