using CosmosKernel.Storage.Fat;
using CosmosKernel.Storage.Fat.Checking;
using static CosmosKernel.Storage.ExFat.ClusterClaims;

namespace CosmosKernel.Storage.ExFat;

/// <summary>
/// Walks the directories of an exFAT volume, gives each cluster to one file, and plans the repairs. Sound files claim theirs first,
/// then the old entries of moves, and last the files with a fault, so that a wrong length costs no neighbour its contents.
/// </summary>
/// <param name="parts">The volume.</param>
/// <param name="claims">Has the bitmap and the up-case table as claimed.</param>
/// <param name="plan">Takes the repairs.</param>
/// <param name="findings">Takes the faults.</param>
/// <param name="readsBehindEnd">Whether to look for debris, which means reading all of each directory's clusters.</param>
internal sealed class ExFatTreeCheck(ExFatParts parts, ClusterClaims claims, RepairPlan plan, Findings findings, bool readsBehindEnd)
{
    private readonly FatLayout _layout = parts.Store.Layout;
    private readonly Queue<(Entry? Owner, Claim Claim)> _directories = [];
    private readonly Queue<Entry> _leaving = [];
    private readonly Queue<Entry> _doubtful = [];

    public long FileCount { get; private set; }

    public long DirectoryCount { get; private set; }

    /// <summary>The clusters of files of which the bitmap has some as free.</summary>
    public List<ClusterRun> Unmarked { get; } = [];

    /// <summary>The part of the plan that completes or takes back moves.</summary>
    public Dictionary<long, DirectorySlot> MoveRepairs { get; } = [];

    public HashSet<long> Superseded { get; } = [];

    public void Run(CancellationToken cancellation)
    {
        ClaimRoot();
        while (_directories.Count + _leaving.Count + _doubtful.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_directories.TryDequeue(out (Entry? Owner, Claim Claim) directory))
            {
                VisitDirectory(directory.Owner, directory.Claim);
            }
            else if (_leaving.TryDequeue(out Entry? leaving))
            {
                VisitLeaving(leaving);
            }
            else
            {
                Visit(_doubtful.Dequeue(), mayWait: false);
            }
        }
    }

    public void RequireMarked(Claim claim, string owner)
    {
        if (claim.HasFree)
        {
            findings.AddDamage($"{owner} has clusters that are marked free; they are to be marked as used");
            Unmarked.AddRange(claim.Runs);
        }
    }

    private static string PathOf(Entry? entry)
    {
        string path = "";
        for (; entry is not null; entry = entry.Parent)
        {
            path = $"/{entry.Name}{path}";
        }

        return path.Length > 0 ? path : "/";
    }

    private static DirectorySlot Erased(DirectorySlot slot)
    {
        slot.Name[0] &= unchecked((byte)~SlotType.InUse);
        return slot;
    }

    private void ClaimRoot()
    {
        Claim claim = claims.Follow(_layout.RootCluster, ExFatArea.MaxLength / _layout.ClusterSize, isContiguous: false);
        FatLayout.Require(claim.Count > 0, "its root directory has no cluster of its own");
        if (claim is { Fault: { } fault, EndsEarly: false })
        {
            findings.AddDamage($"/ {fault}; it is to be cut there");
        }

        EndChain(claim);
        RequireMarked(claim, "/");
        _directories.Enqueue((null, claim));
    }

    private void VisitDirectory(Entry? owner, Claim claim)
    {
        var area = new ExFatArea(parts.Store, new ClusterChain(parts.Store, claim.Runs));
        List<EntrySet> sets = area.ReadSets((first, count, isHarmless) => RemoveStray(owner, area, first, count, isHarmless));
        if (readsBehindEnd && area.FindDebris() is [_, ..] debris)
        {
            findings.Add($"{PathOf(owner)} has entries behind its end; they are to be removed");
            debris.ForEach(index => plan.Write(area.OffsetOf(index), default));
        }

        HashSet<string> names = new(parts.Upcase);
        foreach (EntrySet set in sets.Where(set => !set.IsLeaving).Concat(sets.Where(set => set.IsLeaving)))
        {
            string name = SpareNames.Choose(set, candidate => !set.IsLeaving && names.Contains(candidate));
            long[] offsets = [.. Enumerable.Range(set.FirstIndex, set.Slots.Length).Select(area.OffsetOf)];
            var entry = new Entry(owner, name, set, offsets) { HasTwin = !names.Add(name) };
            if (set.IsLeaving)
            {
                _leaving.Enqueue(entry);
            }
            else
            {
                Visit(entry, mayWait: true);
            }
        }
    }

    private void RemoveStray(Entry? owner, ExFatArea area, int first, int count, bool isHarmless)
    {
        if (isHarmless)
        {
            findings.Add($"{PathOf(owner)} has a stray part of an entry; it is to be removed");
        }
        else
        {
            findings.AddDamage($"{PathOf(owner)} has an entry that cannot be read; it is to be removed");
        }

        for (int index = first; index < first + count; index++)
        {
            DirectorySlot slot = default;
            parts.Store.Cache.Read(area.OffsetOf(index), slot.Bytes);
            plan.Write(area.OffsetOf(index), Erased(slot));
        }
    }

    private void VisitLeaving(Entry entry)
    {
        EntrySet set = entry.Set;
        bool hasArrived = entry.HasTwin || claims.IsClaimed(set.Stream.Cluster);
        if (!set.IsSealed)
        {
            // The mark may be the very damage.
            findings.AddDamage($"{PathOf(entry)} has a wrong checksum; it is to be set anew");
        }

        findings.Add($"{PathOf(entry)} was being moved; that is to be {(hasArrived ? "completed" : "taken back")}");
        set.IsLeaving = false;
        set.Seal();
        for (int index = 0; index < (hasArrived ? set.Slots.Length : 1); index++)
        {
            DirectorySlot slot = hasArrived ? Erased(set.Slots[index]) : set.Slots[index];
            MoveRepairs[entry.Offsets[index]] = slot;
            plan.Write(entry.Offsets[index], slot);
        }

        if (hasArrived)
        {
            Superseded.Add(entry.Offsets[0]);
        }
        else
        {
            Visit(entry, mayWait: true);
        }
    }

    private void Visit(Entry entry, bool mayWait)
    {
        StreamSlot stream = entry.Set.Stream;
        long length = entry.Set.IsDirectory ? Math.Min(stream.Length, ExFatArea.MaxLength) : stream.Length;
        Claim claim = claims.Follow(stream.Cluster, _layout.ClustersFor(length), stream.IsContiguous);
        if (mayWait && (claim.Fault is not null || claim.HasFree || !entry.Set.IsSealed))
        {
            claims.GiveBack(claim);
            _doubtful.Enqueue(entry);
            return;
        }

        long faultsBefore = findings.Count;
        CheckName(entry);
        CheckLengths(entry, claim);
        if (findings.Count > faultsBefore)
        {
            Rewrite(entry);
        }

        if (!stream.IsContiguous && EndChain(claim) && claim.Fault is null)
        {
            findings.Add($"{PathOf(entry)} has clusters behind its end; it is to give them up");
        }

        if (claim.HasFree)
        {
            RequireMarked(claim, PathOf(entry));
        }

        ClaimAdditions(entry);
        if (entry.Set.IsDirectory)
        {
            DirectoryCount++;
            _directories.Enqueue((entry, claim));
        }
        else
        {
            FileCount++;
        }
    }

    private void CheckName(Entry entry)
    {
        EntrySet set = entry.Set;
        if (!set.IsSealed)
        {
            findings.AddDamage($"{PathOf(entry)} has a wrong checksum; it is to be set anew");
        }

        if (set.HasUnknownPart)
        {
            findings.AddDamage($"{PathOf(entry)} has a part in its entry that cannot be read; that is to be removed");
        }

        if (entry.Name != set.ReadName() || entry.Name.Length != set.Stream.NameLength)
        {
            findings.AddDamage($"{PathOf(entry)} is stored under a name that is invalid or taken; it is to get this one");
        }
        else if (set.Stream.NameHash != parts.Upcase.Hash(entry.Name))
        {
            findings.Add($"{PathOf(entry)} has a wrong hash of its name; it is to be set anew");
        }
    }

    private void CheckLengths(Entry entry, Claim claim)
    {
        ref StreamSlot stream = ref entry.Set.Stream;
        ulong room = (ulong)(claim.Count * _layout.ClusterSize);
        if (claim.Fault is not null)
        {
            findings.AddDamage($"{PathOf(entry)} {claim.Fault}; it is to be cut to {room} bytes");
        }
        else if (stream.WrittenLength > stream.StoredLength || (entry.Set.IsDirectory && stream.StoredLength != room))
        {
            findings.AddDamage($"{PathOf(entry)} has an impossible length; it is to be corrected");
        }
        else if (room == 0 && (stream.Cluster != 0 || stream.IsContiguous))
        {
            findings.Add($"{PathOf(entry)} is empty, but refers to clusters; that is to be removed");
        }

        stream.StoredLength = entry.Set.IsDirectory ? room : Math.Min(stream.StoredLength, room);
        stream.WrittenLength = entry.Set.IsDirectory ? room : Math.Min(stream.WrittenLength, stream.StoredLength);
        stream.Cluster = room == 0 ? 0 : stream.Cluster;
        stream.IsContiguous &= room > 0;
    }

    /// <summary>Another system may keep data of its own with a file.</summary>
    private void ClaimAdditions(Entry entry)
    {
        foreach (ref DirectorySlot slot in entry.Set.Additions.AsSpan())
        {
            StreamSlot addition = StreamSlot.Of(ref slot);
            if ((addition.Flags & StreamSlot.MayOwnClusters) != 0)
            {
                RequireMarked(claims.Follow(addition.Cluster, _layout.ClustersFor(addition.Length), addition.IsContiguous), PathOf(entry));
            }
        }
    }

    private void Rewrite(Entry entry)
    {
        EntrySet set = entry.Set.WithName(entry.Name, parts.Upcase);
        set.Seal();
        for (int index = 0; index < entry.Offsets.Length; index++)
        {
            plan.Write(entry.Offsets[index], index < set.Slots.Length ? set.Slots[index] : Erased(entry.Set.Slots[index]));
        }
    }

    /// <summary>Returns whether the last cluster lacks the one end mark that exFAT allows.</summary>
    private bool EndChain(Claim claim)
    {
        bool goesOn = claim.Count > 0 && parts.Table.GetStored(claim.Runs[^1].End - 1) != uint.MaxValue;
        if (goesOn)
        {
            plan.EndChainAt(claim.Runs[^1].End - 1);
        }

        return goesOn;
    }

    private sealed record Entry(Entry? Parent, string Name, EntrySet Set, long[] Offsets)
    {
        /// <summary>Whether its directory has another entry of the same name, which only the old entry of a move can have.</summary>
        public bool HasTwin { get; init; }
    }
}
