using System.Numerics;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>The clusters of one file or directory, as runs, so that any position is found at once.</summary>
internal sealed class ClusterChain
{
    private readonly FatStore _store;
    private readonly List<ClusterRun> _runs = [];

    // For each run, how many clusters come before it.
    private readonly List<uint> _starts = [];
    private long _firstEpoch;
    private bool _isWithheld;

    /// <summary>Follows a chain as the table has it, which lacks the links that are held back. It stops at the most wanted.</summary>
    public ClusterChain(FatStore store, uint first, long most = long.MaxValue)
    {
        _store = store;
        if (first != FatTable.Free && !store.Layout.IsCluster(first))
        {
            throw FileSystemException.Damaged($"a file starts at cluster {first}, which does not exist");
        }

        // Brent's method: a loop comes back to the cluster last noted at a power of two.
        uint noted = FatTable.Free;
        for (uint cluster = first, steps = 1; cluster is not (FatTable.Free or FatTable.EndOfChain) && Count < most; steps++)
        {
            if (cluster == noted)
            {
                throw FileSystemException.Damaged($"the chain from cluster {first} loops");
            }

            noted = BitOperations.IsPow2(steps) ? cluster : noted;
            ClusterRun run = store.Table.Follow(cluster, out cluster);
            Append(run with { Count = (uint)Math.Min(run.Count, most - Count) });
        }
    }

    /// <summary>For clusters that are known without the table.</summary>
    public ClusterChain(FatStore store, IEnumerable<ClusterRun> runs)
    {
        _store = store;
        foreach (ClusterRun run in runs)
        {
            Append(run);
        }
    }

    public uint Count { get; private set; }

    public long Length => (long)Count * _store.Layout.ClusterSize;

    public uint First => Count == 0 ? FatTable.Free : _runs[0].First;

    public IReadOnlyList<ClusterRun> Runs => _runs;

    /// <summary>Whether a committed directory entry leads here.</summary>
    public bool IsStored => Count > 0 && _firstEpoch != _store.Epoch && !_isWithheld;

    /// <summary>Returns where a position lies on the disk, and how many of the wanted bytes follow in one piece.</summary>
    public (long Offset, int Count) Locate(long position, long wanted)
    {
        FatLayout layout = _store.Layout;
        int index = _starts.BinarySearch((uint)(position / layout.ClusterSize));
        index = index < 0 ? ~index - 1 : index;
        long within = position - ((long)_starts[index] * layout.ClusterSize);
        long available = ((long)_runs[index].Count * layout.ClusterSize) - within;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(available, nameof(position));
        return (layout.OffsetOf(_runs[index].First) + within, (int)Math.Min(Math.Min(wanted, available), int.MaxValue));
    }

    public void Read(long position, Span<byte> buffer)
    {
        for (int done = 0; done < buffer.Length;)
        {
            (long offset, int count) = Locate(position + done, buffer.Length - done);
            _store.Cache.Read(offset, buffer.Slice(done, count));
            done += count;
        }
    }

    public void Write(long position, ReadOnlySpan<byte> bytes)
    {
        for (int done = 0; done < bytes.Length;)
        {
            (long offset, int count) = Locate(position + done, bytes.Length - done);
            _store.Cache.Write(offset, bytes.Slice(done, count));
            done += count;
        }
    }

    public void Clear(long start, long end)
    {
        while (start < end)
        {
            (long offset, int count) = Locate(start, end - start);
            _store.Cache.Clear(offset, count);
            start += count;
        }
    }

    /// <summary>Adds clusters, which <see cref="FatStore.RequireClusters"/> has promised.</summary>
    public void Grow(long count)
    {
        if (count <= 0)
        {
            return;
        }

        if (_isWithheld)
        {
            GrowWithheld(count);
            return;
        }

        ClusterRun run = _store.Free.Take(count);
        if (Count == 0)
        {
            _firstEpoch = _store.Epoch;
        }
        else if (IsStored)
        {
            _store.LinkLater(_runs[^1].End - 1, run.First);
        }
        else
        {
            _store.Table.Set(_runs[^1].End - 1, run.First);
        }

        while (run.Count > 0)
        {
            count -= run.Count;
            ClusterRun next = count > 0 ? _store.Free.Take(count) : new ClusterRun(FatTable.EndOfChain, 0);
            _store.Table.Set(run, next.First);
            Append(run);
            run = next;
        }
    }

    /// <summary>Frees all but the first clusters. Unless none is kept, the shorter length must have been committed.</summary>
    public void Shrink(uint keep)
    {
        while (Count > keep)
        {
            ClusterRun last = _runs[^1];
            uint dropped = Math.Min(last.Count, Count - keep);
            _store.FreeLater(new ClusterRun(last.End - dropped, dropped));
            _store.WithheldCount -= _isWithheld ? dropped : 0;
            Count -= dropped;
            _runs[^1] = last with { Count = last.Count - dropped };
            if (dropped == last.Count)
            {
                _runs.RemoveAt(_runs.Count - 1);
                _starts.RemoveAt(_starts.Count - 1);
            }
        }

        if (Count > 0 && !_isWithheld)
        {
            _store.Table.Set(_runs[^1].End - 1, FatTable.EndOfChain);
        }
    }

    /// <summary>
    /// For a file that is deleted while open. On the disk its clusters become free, so no end of the machine can lose them. In
    /// memory they stay its own.
    /// </summary>
    public void Withhold()
    {
        _runs.ForEach(_store.UnchainLater);
        _store.WithheldCount += Count;
        _isWithheld = true;
    }

    private void GrowWithheld(long count)
    {
        _store.WithheldCount += (uint)count;
        while (count > 0)
        {
            ClusterRun run = _store.Free.Take(count);
            Append(run);
            count -= run.Count;
        }
    }

    private void Append(ClusterRun run)
    {
        if (Count > 0 && _runs[^1].End == run.First)
        {
            _runs[^1] = _runs[^1] with { Count = _runs[^1].Count + run.Count };
        }
        else
        {
            _runs.Add(run);
            _starts.Add(Count);
        }

        Count += run.Count;
    }
}
