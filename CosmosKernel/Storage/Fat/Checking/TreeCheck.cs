using System.Collections;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>
/// Walks all directories, and gives each cluster to at most one file. Where two want the same, the order decides: first come the
/// entries that are sound in themselves, then the doubtful ones, and last the old entries of interrupted renames.
/// </summary>
internal sealed class TreeCheck(FatLayout layout, BlockCache cache, FatTable table, RepairPlan plan, Findings findings)
{
    private readonly Stack<CheckedEntry> _waiting = [];
    private readonly Queue<CheckedEntry> _doubtful = [];
    private readonly Queue<CheckedEntry> _leaving = [];

    public BitArray Claimed { get; } = new((int)layout.ClusterLimit);

    public long FileCount { get; private set; }

    public long DirectoryCount { get; private set; }

    private long LongestDirectory => layout.ClustersFor(DirectoryArea.MaxSlots * DirectorySlot.Size);

    public void Run(CancellationToken cancellation)
    {
        VisitRoot();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_waiting.TryPop(out CheckedEntry? entry))
            {
                VisitIfSound(entry);
            }
            else if (_doubtful.TryDequeue(out entry))
            {
                VisitAndMend(entry);
            }
            else if (_leaving.TryDequeue(out entry))
            {
                SettleRename(entry);
            }
            else
            {
                return;
            }
        }
    }

    private uint FirstOf(CheckedEntry entry) => entry.Slot.GetCluster(layout.Kind);

    private long MostClustersOf(CheckedEntry entry) => entry.Slot.IsDirectory ? LongestDirectory : layout.ClustersFor(entry.Slot.Length);

    private void VisitRoot()
    {
        var root = new CheckedEntry(parent: null, "", []);
        Walk walk = Claim(layout.RootCluster, LongestDirectory);
        if (layout.RootCluster != 0 && walk.Next != FatTable.EndOfChain)
        {
            findings.AddDamage($"/: its chain {Explain(walk)}; it is to end there");
            Claimed[(int)layout.RootCluster] = true;
            plan.EndChainAt(walk.Count > 0 ? walk.Last : layout.RootCluster);
        }

        Enter(root, Read(layout.RootCluster, layout.RootCluster == 0 ? 0 : Math.Max(walk.Count, 1)));
    }

    private void VisitIfSound(CheckedEntry entry)
    {
        if (entry.Slot.IsLeaving)
        {
            _leaving.Enqueue(entry);
            return;
        }

        Walk walk = Claim(FirstOf(entry), MostClustersOf(entry));
        bool isWholeDirectory = entry.Slot.IsDirectory && walk is { IsWhole: true, Count: > 0 };
        if (!entry.Slot.IsDirectory && walk.IsWhole && walk.Count == MostClustersOf(entry))
        {
            FileCount++;
        }
        else if (isWholeDirectory && Read(FirstOf(entry), walk.Count) is { IsPlausible: true } found)
        {
            Enter(entry, found);
        }
        else
        {
            foreach (uint cluster in Follow(FirstOf(entry), walk.Count))
            {
                Claimed[(int)cluster] = false;
            }

            _doubtful.Enqueue(entry);
        }
    }

    private void VisitAndMend(CheckedEntry entry)
    {
        if (entry.Slot is { IsDirectory: true, Length: > 0 } && layout.IsCluster(FirstOf(entry)) && !Read(FirstOf(entry), 1).HasAnyDot)
        {
            findings.AddDamage($"{entry.Path}: is marked as a directory but looks like a file, and is to become one");
            entry.Change(plan, entry.Slot with { Attributes = entry.Slot.Attributes & ~FatAttributes.Directory });
        }

        Walk walk = Claim(FirstOf(entry), MostClustersOf(entry));
        if (walk is { Count: > 0, IsWhole: false })
        {
            plan.EndChainAt(walk.Last);
        }

        if (!entry.Slot.IsDirectory)
        {
            MendFile(entry, walk);
        }
        else if (walk.Count == 0)
        {
            findings.AddDamage($"{entry.Path}: its chain {Explain(walk)}; the directory is to be removed");
            entry.Erase(plan);
        }
        else
        {
            if (!walk.IsWhole)
            {
                findings.AddDamage($"{entry.Path}: its chain {Explain(walk)}; the directory is to end there");
            }

            Enter(entry, Read(FirstOf(entry), walk.Count));
        }
    }

    private void MendFile(CheckedEntry entry, Walk walk)
    {
        FileCount++;
        DirectorySlot slot = entry.Slot;
        if (walk.Count < MostClustersOf(entry))
        {
            slot.Length = (uint)(walk.Count * layout.ClusterSize);
            string cut = $"from {entry.Slot.Length} to {slot.Length} bytes";
            findings.AddDamage($"{entry.Path}: its chain {Explain(walk)}; the file is to be cut {cut}");
        }
        else if (walk.IsWhole)
        {
            return;
        }
        else
        {
            findings.Add($"{entry.Path}: its chain goes on behind the file's end, and is to end there");
        }

        if (walk.Count == 0)
        {
            slot.SetCluster(FatTable.Free);
        }

        entry.Change(plan, slot);
    }

    private void SettleRename(CheckedEntry entry)
    {
        if (layout.IsCluster(FirstOf(entry)) && Claimed[(int)FirstOf(entry)])
        {
            findings.Add($"{entry.Path}: is the old name of an interrupted move, and is to be removed");
            entry.Erase(plan);
            return;
        }

        findings.Add($"{entry.Path}: was about to be moved, and is to stay");
        entry.Change(plan, entry.Slot with { Attributes = entry.Slot.Attributes & ~FatAttributes.Leaving });
        _waiting.Push(entry);
    }

    private DirectoryCheck Read(uint first, long count) => new(layout, cache, [.. Follow(first, count)]);

    private void Enter(CheckedEntry directory, DirectoryCheck contents)
    {
        DirectoryCount += directory.Parent is null ? 0 : 1;
        if (directory.Slot.Length != 0)
        {
            findings.Add($"{directory.Path}: is a directory with a size, which is to become 0");
            directory.Change(plan, directory.Slot with { Length = 0 });
        }

        List<CheckedEntry> entries = contents.Check(directory, plan, findings);
        entries.Reverse();
        entries.ForEach(_waiting.Push);
    }

    /// <summary>Takes a chain's clusters, as far as they are in use and nobody else's. That also ends a loop.</summary>
    private Walk Claim(uint first, long most)
    {
        var walk = new Walk(0, FatTable.Free, first);
        while (walk.Count < most && layout.IsCluster(walk.Next) && !Claimed[(int)walk.Next])
        {
            uint next = table.Get(walk.Next);
            if (next is FatTable.Free or FatTable.Bad)
            {
                break;
            }

            Claimed[(int)walk.Next] = true;
            walk = new Walk(walk.Count + 1, walk.Next, next);
        }

        return walk;
    }

    private IEnumerable<uint> Follow(uint cluster, long count)
    {
        for (; count > 0; count--)
        {
            yield return cluster;
            cluster = table.Get(cluster);
        }
    }

    private string Explain(Walk walk) => walk.Next switch
    {
        _ when walk.IsWhole => "is too short",
        uint next when !layout.IsCluster(next) => $"leads to cluster {next}, which does not exist",
        uint next when Claimed[(int)next] => $"loops or runs into another at cluster {next}",
        uint next => table.Get(next) switch
        {
            FatTable.Free => $"leads to cluster {next}, which is free",
            FatTable.Bad => $"leads to cluster {next}, which is bad",
            _ => "is too long",
        },
    };

    /// <summary>How many clusters of a chain were taken, the last of them, and where that leads.</summary>
    private readonly record struct Walk(long Count, uint Last, uint Next)
    {
        public bool IsWhole => Next == (Count == 0 ? FatTable.Free : FatTable.EndOfChain);
    }
}
