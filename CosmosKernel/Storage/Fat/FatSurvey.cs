using System.Collections;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>
/// Walks every directory and chain before a volume's first change. Writing to a volume with a cross-link, or with a chain into free
/// space, would spread the damage, and no single file shows those. It also finds what an interrupted rename has left.
/// </summary>
internal sealed class FatSurvey
{
    private readonly FatStore _store;
    private readonly BitArray _claimed;
    private readonly Queue<uint> _waiting = [];
    private readonly Dictionary<uint, uint> _parents = [];

    // Entries marked as leaving wait until all others have claimed their clusters.
    private readonly List<(DirectoryArea Area, FatEntry Entry)> _leaving = [];
    private readonly HashSet<long> _superseded = [];
    private long _claimedCount;

    // Clusters in a file's chain that lie behind its end.
    private long _surplusCount;

    public FatSurvey(FatStore store)
    {
        _store = store;
        _claimed = new BitArray((int)store.Layout.ClusterLimit);
        try
        {
            Claim(new ClusterChain(store, store.Layout.RootCluster), "the root directory");
            _waiting.Enqueue(0);
            VisitWaiting();
            for (int index = 0; index < _leaving.Count; index++)
            {
                VisitLeaving(_leaving[index].Area, _leaving[index].Entry);
            }
        }
        catch (FileSystemException error) when (error.Error == FileError.Damaged)
        {
            Damage = error.Message;
        }
    }

    /// <summary>The first fault found, or null. Lost clusters and chains longer than their files do no harm and do not count.</summary>
    public string? Damage { get; }

    /// <summary>Whether the slot at an offset is the old entry of a rename whose new entry exists.</summary>
    public bool IsSuperseded(long offset) => _superseded.Contains(offset);

    /// <summary>How many clusters are in use but hold no part of a file. It must come before any change.</summary>
    public long CountLostClusters()
    {
        long count = _surplusCount;
        if (_claimedCount + _store.Free.Count != _store.Layout.ClusterCount)
        {
            _store.Table.FindLost(_claimed, run => count += run.Count);
        }

        return count;
    }

    /// <summary>Completes each interrupted rename, or takes it back if it had not got as far as the new entry.</summary>
    public void SettleRenames()
    {
        if (_leaving.Count == 0)
        {
            return;
        }

        // The mark goes last, as it is what brings us here again after another power cut.
        _store.BeginChange();
        foreach ((_, FatEntry entry) in _leaving.Where(leaving => leaving.Entry.Slot.IsDirectory))
        {
            FatDirectory.SetParent(_store, ClusterOf(entry), _parents[ClusterOf(entry)]);
        }

        _store.EndChange();
        _store.Commit();
        _store.BeginChange();
        foreach ((DirectoryArea area, FatEntry entry) in _leaving)
        {
            long offset = area.OffsetOf(entry.LastIndex);
            _store.Slot(offset).SetAttribute(FatAttributes.Leaving, false);
            if (IsSuperseded(offset))
            {
                area.Erase(entry);
            }
        }

        _store.EndChange();
        _store.Commit();
    }

    private uint ClusterOf(FatEntry entry) => entry.Slot.GetCluster(_store.Layout.Kind);

    private void VisitWaiting()
    {
        while (_waiting.TryDequeue(out uint cluster))
        {
            var area = new DirectoryArea(_store, cluster);
            foreach (FatEntry entry in area.ReadEntries())
            {
                if (entry.Slot.IsLeaving)
                {
                    _leaving.Add((area, entry));
                }
                else
                {
                    Visit(area, entry);
                }
            }
        }
    }

    private void VisitLeaving(DirectoryArea area, FatEntry entry)
    {
        uint cluster = ClusterOf(entry);
        if (_store.Layout.IsCluster(cluster) && _claimed[(int)cluster] && entry.Slot.IsDirectory == _parents.ContainsKey(cluster))
        {
            _superseded.Add(area.OffsetOf(entry.LastIndex));
        }
        else
        {
            Visit(area, entry);
            VisitWaiting();
        }
    }

    private void Visit(DirectoryArea area, FatEntry entry)
    {
        ClusterChain chain = FatNode.ReadChain(_store, entry);
        Claim(chain, $"'{entry.Name}'");
        if (entry.Slot.IsDirectory)
        {
            _parents.Add(chain.First, area.Cluster);
            _waiting.Enqueue(chain.First);
        }
        else
        {
            _surplusCount += chain.Count - _store.Layout.ClustersFor(entry.Slot.Length);
        }
    }

    private void Claim(ClusterChain chain, string owner)
    {
        _claimedCount += chain.Count;
        foreach (ClusterRun run in chain.Runs)
        {
            for (int cluster = (int)run.First; cluster < run.End; cluster++)
            {
                if (_claimed[cluster])
                {
                    throw FileSystemException.Damaged($"{owner} shares cluster {cluster} with another file");
                }

                _claimed[cluster] = true;
            }
        }
    }
}
