namespace CosmosKernel.Storage.Files;

/// <summary>
/// The advisory locks on one file. As on Linux there are two kinds, which never meet: those behind <see cref="FileShare"/> belong to a
/// handle and cover the whole file, and the ranges of <see cref="FileStream.Lock"/> belong to a process.
/// </summary>
internal sealed class FileLocks
{
    /// <summary>Every change looks at all of them, under the volume's lock.</summary>
    public const int MaxRanges = 4096;

    private int _sharers;
    private bool _isExclusive;
    private List<RangeLock>? _ranges;

    public static Refusal InUse => new(FileError.WouldBlock, "The file is in use");

    /// <summary>Changes one handle's lock on the whole file.</summary>
    public bool TrySetWhole(LockKind held, LockKind wanted)
    {
        int otherSharers = _sharers - (held == LockKind.Shared ? 1 : 0);
        bool otherIsExclusive = _isExclusive && held != LockKind.Exclusive;
        if ((wanted != LockKind.None && otherIsExclusive) || (wanted == LockKind.Exclusive && otherSharers > 0))
        {
            return false;
        }

        _sharers = otherSharers + (wanted == LockKind.Shared ? 1 : 0);
        _isExclusive = otherIsExclusive || wanted == LockKind.Exclusive;
        return true;
    }

    /// <summary>Replaces what a process holds of a range. Nothing changes if that is refused.</summary>
    public Refusal TrySetRange(RangeLock wanted)
    {
        List<RangeLock> ranges = _ranges ??= [];
        if (ranges.Exists(held => held.StandsAgainst(wanted)))
        {
            return InUse;
        }

        bool IsReplaced(RangeLock held) => held.Process == wanted.Process && held.Overlaps(wanted);
        List<RangeLock> replaced = ranges.FindAll(IsReplaced);
        List<RangeLock> added = [wanted];
        foreach (RangeLock held in replaced)
        {
            added.Add(held with { End = wanted.Start });
            added.Add(held with { Start = wanted.End });
        }

        added.RemoveAll(range => range.IsEmpty);
        int growth = added.Count - replaced.Count;
        if (ranges.Count + growth > MaxRanges)
        {
            return new Refusal(FileError.NoLocks, $"A file can have no more than {MaxRanges} locked ranges");
        }

        ranges.EnsureCapacity(ranges.Count + added.Count);
        if (growth > 0 && !wanted.Process.TryCharge(growth * RangeLock.Cost))
        {
            return MemoryAccount.Exhausted;
        }

        wanted.Process.Refund(Math.Max(-growth, 0) * RangeLock.Cost);
        ranges.RemoveAll(IsReplaced);
        ranges.AddRange(added);
        DropSpareRoom(ranges);
        return Refusal.None;
    }

    public void ReleaseRanges(FileHandle handle)
    {
        if (_ranges is not { } ranges)
        {
            return;
        }

        for (int index = ranges.Count - 1; index >= 0; index--)
        {
            if (ranges[index].Handle == handle)
            {
                ranges[index].Process.Refund(RangeLock.Cost);
                ranges[index] = ranges[^1];
                ranges.RemoveAt(ranges.Count - 1);
            }
        }

        DropSpareRoom(ranges);
    }

    // Otherwise a program could leave a large, empty list on every file, and pay for none.
    private void DropSpareRoom(List<RangeLock> ranges)
    {
        const int MostRoomPerRange = 4;
        if (ranges.Count == 0)
        {
            _ranges = null;
        }
        else if (ranges.Capacity > MostRoomPerRange * ranges.Count)
        {
            ranges.TrimExcess();
        }
    }
}
