using System.Collections;
using System.Runtime.InteropServices;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.ExFat;

/// <summary>The check of an exFAT volume. It is also the survey that comes before a volume's first change.</summary>
internal sealed class ExFatCheck : VolumeCheck
{
    private readonly ExFatParts _parts;
    private readonly BlockCache _cache;
    private readonly RepairPlan _plan = new();
    private readonly ClusterClaims _claims;
    private readonly ExFatTreeCheck _tree;
    private ClusterRun? _newUpcase;

    /// <param name="parts">The volume, with no change waiting.</param>
    /// <param name="isThorough">Whether to look for the harmless faults that take long to find, too.</param>
    /// <param name="cancellation">Ends the check.</param>
    public ExFatCheck(ExFatParts parts, bool isThorough, CancellationToken cancellation)
        : base(parts.Store.Layout)
    {
        (_parts, _cache) = (parts, parts.Store.Cache);
        _claims = new ClusterClaims(Layout, parts.Table);
        _tree = new ExFatTreeCheck(parts, _claims, _plan, Findings, isThorough);
        CheckBoot();
        CheckBitmap();
        ClaimPart(parts.UpcaseChain, "The table of capitals");
        _tree.Run(cancellation);
        CheckUpcase();
        FreeClusters = _claims.FreeCount;
        parts.Table.FindLost(Claimed, run => LostClusters += run.Count);
    }

    public override long FileCount => _tree.FileCount;

    public override long DirectoryCount => _tree.DirectoryCount;

    public override BitArray Claimed => _claims.Claimed;

    public static ExFatCheck Run(BlockDevice device, CancellationToken cancellation) =>
        new(new ExFatParts(device, new VolumeOptions { CacheSize = CacheSize }), isThorough: true, cancellation);

    public bool IsSuperseded(long offset) => _tree.Superseded.Contains(offset);

    /// <summary>Completes each interrupted move, or takes it back if it had not got as far as the new entry.</summary>
    public void SettleMoves()
    {
        FatStore store = _parts.Store;
        if (_tree.MoveRepairs.Count > 0)
        {
            store.BeginChange();
            foreach ((long offset, DirectorySlot slot) in _tree.MoveRepairs)
            {
                store.Slot(offset) = slot;
            }

            store.EndChange();
            store.Commit();
        }
    }

    public override void Repair(bool freesLost)
    {
        ExFatTable table = _parts.Table;
        if (_parts.Boot.IsCopy)
        {
            _cache.Write(0, _parts.Boot.Bytes);
        }

        _tree.Unmarked.ForEach(run => table.Mark(run, isUsed: true));
        if (_newUpcase is { } place)
        {
            _cache.Write(Layout.OffsetOf(place.First), UpcaseTable.CreateStandard());
            table.Set(place, FatTable.EndOfChain);
        }

        _plan.Apply(_cache, table);
        if (freesLost)
        {
            table.FindLost(Claimed, run => table.Set(run, FatTable.Free));
        }

        uint freeCount = 0;
        table.FindFree(run => freeCount += run.Count);
        table.WriteFreeCount(freeCount);
        _cache.Flush();
        _cache.Write(BootRegion.FlagsOffset, [(byte)(_parts.Boot.Bytes[BootRegion.FlagsOffset] & ~BootRegion.DirtyFlag)]);
        _cache.Flush();
    }

    private void CheckBoot()
    {
        if (_parts.Boot.IsCopy)
        {
            Findings.AddDamage("The boot sector fails its checksum; its copy is to replace it");
        }
        else if ((_parts.Boot.Bytes[BootRegion.FlagsOffset] & BootRegion.DirtyFlag) != 0)
        {
            Findings.Add("Another system has marked the volume as not unmounted; the mark is to be removed");
        }
    }

    private void CheckBitmap()
    {
        ClaimPart(_parts.Table.Bitmap, "The bitmap");
        (long offset, StreamSlot slot) = _parts.BitmapEntry;
        if (slot.Length < _parts.Table.BitmapLength)
        {
            Findings.AddDamage("The bitmap has a wrong length; it is to be corrected");
            Rewrite(offset, slot with { StoredLength = (ulong)_parts.Table.BitmapLength });
        }
        else if (Layout.ClustersFor(slot.Length) > _parts.Table.Bitmap.Count)
        {
            // A formatter may leave it room to spare.
            uint next = _parts.Table.Get(_parts.Table.Bitmap.Runs[^1].End - 1);
            _claims.Follow(next, Layout.ClustersFor(slot.Length) - _parts.Table.Bitmap.Count, isContiguous: false);
        }
    }

    private void ClaimPart(ClusterChain? chain, string name)
    {
        foreach (ClusterRun run in chain?.Runs ?? [])
        {
            ClusterClaims.Claim claim = _claims.Follow(run.First, run.Count, isContiguous: true);
            FatLayout.Require(claim.Fault is null, "its bitmap and its table of capitals share a cluster");
            _tree.RequireMarked(claim, name);
        }
    }

    private void CheckUpcase()
    {
        if (_parts.UpcaseChain is not null)
        {
            return;
        }

        Findings.AddDamage("The table of capitals fails its checksum; the standard one is to replace it");
        byte[] table = UpcaseTable.CreateStandard();
        _newUpcase = _claims.TakeFree((uint)Layout.ClustersFor(table.Length));
        if (_newUpcase is { First: uint first })
        {
            (long offset, StreamSlot slot) = _parts.UpcaseEntry;
            Rewrite(offset, slot with { Cluster = first, StoredLength = (ulong)table.Length, TableChecksum = Checksums.Long(table) });
        }
    }

    private void Rewrite(long offset, StreamSlot slot) => _plan.Write(offset, MemoryMarshal.Cast<StreamSlot, DirectorySlot>([slot])[0]);
}
