using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>The contents of a file on FAT or exFAT. A subclass keeps its entry in the directory.</summary>
internal abstract class ClusterNode(ClusterVolume volume, FileKind kind) : Node(kind)
{
    /// <summary>To clear all of a larger cluster would cost a small file far more than its contents do.</summary>
    private const int MostCleared = 32 * 1024;

    private long _changeEpoch;

    protected FatStore Store { get; } = volume.Storage;

    protected bool IsUnlinked { get; private set; }

    protected abstract ClusterChain Chain { get; }

    protected abstract long Length { get; }

    /// <summary>The bytes from here to the end read as zeros, whatever their clusters hold.</summary>
    protected virtual long WrittenLength => Length;

    public override int Read(long offset, Span<byte> buffer)
    {
        if (Store.IsInterrupted && _changeEpoch == Store.Epoch)
        {
            throw ClusterVolume.Stopped();
        }

        int total = (int)Math.Clamp(Length - offset, 0, buffer.Length);
        if (total > 0)
        {
            int written = (int)Math.Clamp(WrittenLength - offset, 0, total);
            Chain.Read(offset, buffer[..written]);
            buffer[written..total].Clear();
        }

        return total;
    }

    public override void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        long end = offset + bytes.Length;
        PrepareContents(end);
        long added = Store.Layout.ClustersFor(end) - Chain.Count;
        Store.RequireClusters(added);
        Store.BeginChange();
        Chain.Grow(added);
        if (added > 0 && end < Chain.Length)
        {
            // This spares reading the old contents of the sector that the file ends in, and leaves none of them right behind its end.
            long clearedEnd = end - (end % MostCleared) + MostCleared;
            Chain.Clear(end - (end % FatStore.SectorSize), Math.Min(Chain.Length, clearedEnd));
        }

        Chain.Clear(WrittenLength, offset);
        Chain.Write(offset, bytes);
        SaveContents(Math.Max(Length, end), Math.Max(WrittenLength, end));
        Store.NoteAddition();
        Store.EndChange();
    }

    public override void SetLength(long length)
    {
        if (length > Length)
        {
            Write(length, []);
            return;
        }

        PrepareContents(length);
        uint keep = (uint)Store.Layout.ClustersFor(length);
        if (length < Length)
        {
            PrepareLoss();
        }

        long written = Math.Min(WrittenLength, length);
        bool dropsClusters = keep < Chain.Count;
        if (keep > 0 && (dropsClusters || length < Length))
        {
            // The entry must give up the tail before the chain does, and before anything is written over it.
            Store.BeginChange();
            SaveContents(length, written);
            Store.EndChange();
            Store.Commit();
        }

        Store.BeginChange();
        if (dropsClusters)
        {
            Chain.Shrink(keep);
        }

        SaveContents(length, written);
        Store.EndChange();
    }

    public override void Open()
    {
        SetOpen(true);
        base.Open();
    }

    public override void Close()
    {
        base.Close();
        if (OpenCount == 0 && IsUnlinked)
        {
            volume.NoteDeletedClosed();
        }
        else if (OpenCount == 0)
        {
            SetOpen(false);
        }

        FreeIfUnused();
    }

    /// <summary>Comes before the contents are given up.</summary>
    public void PrepareLoss()
    {
        if (Chain.IsStored && !IsDirectory)
        {
            Store.CommitAdditions();
        }
    }

    /// <summary>Follows the removal of the entry.</summary>
    public virtual void Unlink()
    {
        SetOpen(false);
        IsUnlinked = true;
        if (OpenCount > 0)
        {
            Chain.Withhold();
            volume.NoteDeletedWhileOpen();
        }

        FreeIfUnused();
    }

    /// <summary>Tells the volume whether the node must outlive its indexes.</summary>
    protected abstract void SetOpen(bool isOpen);

    /// <summary>Comes before the contents change, and may still refuse.</summary>
    protected abstract void PrepareContents(long length);

    /// <summary>Puts the lengths, the first cluster and the time into the entry.</summary>
    protected abstract void StoreContents(long length, long written);

    protected void SaveContents(long length, long written)
    {
        _changeEpoch = Store.Epoch;
        StoreContents(length, written);
    }

    private void FreeIfUnused()
    {
        if (IsUnlinked && OpenCount == 0 && !volume.HasStopped)
        {
            Store.BeginChange();
            Chain.Shrink(0);
            Store.EndChange();
        }
    }
}
