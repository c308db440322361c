using System.Collections;
using CosmosKernel.Storage.Blocks;

namespace CosmosKernel.Storage.Fat.Checking;

/// <summary>The check of a FAT volume.</summary>
internal sealed class FatCheck : VolumeCheck
{
    private const int ComparedAtOnce = BlockCache.BlockSize;

    private readonly BlockCache _cache;
    private readonly int _copy;
    private readonly FatTable _table;
    private readonly RepairPlan _plan = new();
    private readonly TreeCheck _tree;
    private readonly VolumeMarks _marks;
    private bool _tablesDiffer;

    private FatCheck(FatLayout layout, BlockCache cache, int copy, CancellationToken cancellation)
        : base(layout)
    {
        _cache = cache;
        _copy = copy;
        _table = new FatTable(layout, cache, copy);
        _marks = new VolumeMarks(layout, cache, _table);
        _tree = new TreeCheck(layout, cache, _table, _plan, Findings);
        _tree.Run(cancellation);
        _table.FindFree(run => FreeClusters += run.Count);
        _table.FindLost(Claimed, run => LostClusters += run.Count);
        _marks.Check(FreeClusters, Findings);
        CompareTables((_, _) => _tablesDiffer = true, cancellation);
    }

    public override long FileCount => _tree.FileCount;

    public override long DirectoryCount => _tree.DirectoryCount;

    public override BitArray Claimed => _tree.Claimed;

    public static FatCheck Run(BlockDevice device, CancellationToken cancellation)
    {
        var layout = new FatLayout(device.Read(0, FatStore.SectorSize), device.Length);
        var cache = new BlockCache(device, CacheSize);
        var best = new FatCheck(layout, cache, copy: 0, cancellation);
        if (!best._tablesDiffer)
        {
            return best;
        }

        // The first table is the newest, and gives way only to one that fits the directories better.
        for (int copy = 1; copy < layout.TableOffsets.Length && best.Findings.DamageCount > 0; copy++)
        {
            var other = new FatCheck(layout, cache, copy, cancellation);
            best = other.Findings.DamageCount < best.Findings.DamageCount ? other : best;
        }

        if (best._copy == 0)
        {
            best.Findings.Add("The copies of the table differ; the first is to replace the others");
        }
        else
        {
            best.Findings.AddDamage($"The first table is damaged; copy {best._copy + 1} is to replace it");
        }

        return best;
    }

    public override void Repair(bool freesLost)
    {
        CompareTables((offset, bytes) => _cache.Write(offset, bytes), CancellationToken.None);
        _cache.Flush();
        _plan.Apply(_cache, _table);
        if (freesLost)
        {
            _table.FindLost(Claimed, run => _table.Set(run, FatTable.Free));
        }

        uint freeCount = 0;
        _table.FindFree(run => freeCount += run.Count);
        _marks.Repair(freeCount);
        _cache.Flush();
    }

    /// <summary>Reports each sector of another table that differs from the one in use, with the bytes that it should have.</summary>
    private void CompareTables(Action<long, ReadOnlySpan<byte>> differs, CancellationToken cancellation)
    {
        const int BitsPerByte = 8;
        long length = (((long)Layout.ClusterLimit * (int)Layout.Kind) + BitsPerByte - 1) / BitsPerByte;
        byte[] wanted = new byte[ComparedAtOnce];
        byte[] found = new byte[ComparedAtOnce];
        foreach (long table in Layout.TableOffsets.Where((_, copy) => copy != _copy))
        {
            for (long start = 0; start < length; start += ComparedAtOnce)
            {
                cancellation.ThrowIfCancellationRequested();
                int count = (int)Math.Min(ComparedAtOnce, length - start);
                _cache.Read(Layout.TableOffsets[_copy] + start, wanted.AsSpan(0, count));
                _cache.Read(table + start, found.AsSpan(0, count));
                for (int index = 0; index < count; index += FatStore.SectorSize)
                {
                    Range sector = index..Math.Min(index + FatStore.SectorSize, count);
                    if (!wanted.AsSpan(sector).SequenceEqual(found.AsSpan(sector)))
                    {
                        differs(table + start + index, wanted.AsSpan(sector));
                    }
                }
            }
        }
    }
}
