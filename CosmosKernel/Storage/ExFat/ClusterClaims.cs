using System.Collections;
using CosmosKernel.Storage.Fat;

namespace CosmosKernel.Storage.ExFat;

/// <summary>Which clusters a check has found an owner for, beside what the bitmap says of them.</summary>
internal sealed class ClusterClaims
{
    private readonly FatLayout _layout;
    private readonly FatTable _table;
    private readonly BitArray _free;

    public ClusterClaims(FatLayout layout, FatTable table)
    {
        (_layout, _table) = (layout, table);
        Claimed = new BitArray((int)layout.ClusterLimit);
        _free = new BitArray((int)layout.ClusterLimit);
        table.FindFree(run =>
        {
            Fill(_free, run, true);
            FreeCount += run.Count;
        });
    }

    public BitArray Claimed { get; }

    public uint FreeCount { get; private set; }

    public bool IsClaimed(uint cluster) => _layout.IsCluster(cluster) && Claimed[(int)cluster];

    /// <summary>Claims up to so many clusters, and stops at the first that cannot be a file's own.</summary>
    public Claim Follow(uint first, long wanted, bool isContiguous)
    {
        var claim = new Claim();
        for (uint cluster = first; claim.Count < wanted && claim.Fault is null;)
        {
            if (!_layout.IsCluster(cluster) || (!isContiguous && _table.Get(cluster) == FatTable.Bad))
            {
                claim.EndsEarly = cluster == FatTable.EndOfChain;
                claim.Fault = claim.EndsEarly ? "has too few clusters" : "leads to a cluster that is bad or does not exist";
            }
            else if (Claimed[(int)cluster])
            {
                claim.Fault = $"loops, or shares cluster {cluster} with another file";
            }
            else
            {
                Take(claim, cluster);
                cluster = isContiguous ? cluster + 1 : _table.Get(cluster);
            }
        }

        return claim;
    }

    /// <summary>Claims clusters that are free and follow one another. Returns null if there are none.</summary>
    public ClusterRun? TakeFree(uint count)
    {
        uint found = 0;
        for (uint cluster = FatLayout.FirstCluster; cluster < _layout.ClusterLimit; cluster++)
        {
            found = _free[(int)cluster] && !Claimed[(int)cluster] ? found + 1 : 0;
            if (found == count)
            {
                return Follow(cluster + 1 - count, count, isContiguous: true).Runs[0];
            }
        }

        return null;
    }

    public void GiveBack(Claim claim) => claim.Runs.ForEach(run => Fill(Claimed, run, false));

    private static void Fill(BitArray bits, ClusterRun run, bool value)
    {
        for (int cluster = (int)run.First; cluster < run.End; cluster++)
        {
            bits[cluster] = value;
        }
    }

    private void Take(Claim claim, uint cluster)
    {
        Claimed[(int)cluster] = true;
        claim.HasFree |= _free[(int)cluster];
        claim.Count++;
        if (claim.Runs is [.., ClusterRun last] && last.End == cluster)
        {
            claim.Runs[^1] = last with { Count = last.Count + 1 };
        }
        else
        {
            claim.Runs.Add(new ClusterRun(cluster, 1));
        }
    }

    /// <summary>The clusters that one file was given.</summary>
    public sealed class Claim
    {
        public List<ClusterRun> Runs { get; } = [];

        public long Count { get; set; }

        /// <summary>Why there are fewer than it wanted.</summary>
        public string? Fault { get; set; }

        /// <summary>Whether that reason is only a proper end of its chain.</summary>
        public bool EndsEarly { get; set; }

        /// <summary>Whether the bitmap has some of them as free.</summary>
        public bool HasFree { get; set; }
    }
}
