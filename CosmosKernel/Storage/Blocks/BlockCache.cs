using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Blocks;

/// <summary>
/// A device as a range of bytes. It keeps small transfers in blocks of 64 KB; large ones pass it by.
/// A write may reach the device at any time, and has when <see cref="Flush"/> returns. The owner's lock guards it.
/// </summary>
internal sealed class BlockCache(BlockDevice device, long capacity)
{
    public const int BlockSize = 64 * 1024;

    private const int SmallestBypass = 32 * 1024;
    private const int LongestSequence = 1024 * 1024;
    private const int SequenceShare = 4;

    private readonly int _sectorSize = device.SectorSize;
    private readonly SequentialBuffer _medium = new(device, (int)Math.Clamp(capacity / SequenceShare / BlockSize * BlockSize, BlockSize, LongestSequence));
    private readonly Dictionary<long, LinkedListNode<Block>> _blocks = [];
    private readonly LinkedList<Block> _newestFirst = [];

    public void Read(long offset, Span<byte> buffer)
    {
        RequireWithinDevice(offset, buffer.Length);
        bool isLarge = buffer.Length >= SmallestBypass;
        while (!buffer.IsEmpty)
        {
            int count = isLarge ? MeasureUncached(offset, buffer.Length) : 0;
            if (count > 0)
            {
                _medium.Read(offset, buffer[..count]);
            }
            else
            {
                (Block block, int start, count) = Locate(offset, buffer.Length);
                Load(block, start, start + count);
                block.Bytes.AsSpan(start, count).CopyTo(buffer);
            }

            offset += count;
            buffer = buffer[count..];
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        RequireWithinDevice(offset, bytes.Length);
        bool isLarge = bytes.Length >= SmallestBypass;
        while (!bytes.IsEmpty)
        {
            int count = isLarge ? MeasureUncached(offset, bytes.Length) : 0;
            if (count > 0)
            {
                _medium.Write(offset, bytes[..count]);
            }
            else
            {
                Span<byte> part = Change(offset, bytes.Length);
                count = part.Length;
                bytes[..count].CopyTo(part);
            }

            offset += count;
            bytes = bytes[count..];
        }
    }

    public void Clear(long offset, long length)
    {
        RequireWithinDevice(offset, length);
        for (long end = offset + length; offset < end;)
        {
            Span<byte> part = Change(offset, (int)Math.Min(end - offset, BlockSize));
            part.Clear();
            offset += part.Length;
        }
    }

    /// <summary>A barrier: all earlier writes are on the medium before any later one.</summary>
    public void Flush()
    {
        List<Block> dirty = [.. _newestFirst.Where(block => block.Dirty.Contains(true))];
        dirty.Sort((left, right) => left.Number.CompareTo(right.Number));
        dirty.ForEach(Store);
        _medium.Flush();
    }

    /// <summary>Forgets everything, even what was not written yet.</summary>
    public void Discard()
    {
        _blocks.Clear();
        _newestFirst.Clear();
        _medium.Discard();
    }

    /// <summary>Finds the next run of <paramref name="value"/> from <paramref name="first"/> on.</summary>
    private static bool NextRun(ReadOnlySpan<bool> flags, bool value, ref int first, out int count)
    {
        int skipped = flags[first..].IndexOf(value);
        first += Math.Max(skipped, 0);
        count = flags[first..].IndexOf(!value) is >= 0 and int length ? length : flags.Length - first;
        return skipped >= 0;
    }

    private void RequireWithinDevice(long offset, long length)
    {
        if (offset < 0 || offset > device.Length - length)
        {
            throw FileSystemException.Damaged($"it refers to data past the end of {device.Name}");
        }
    }

    /// <summary>How many bytes at the start of a range are whole sectors that no block holds.</summary>
    private int MeasureUncached(long offset, int length)
    {
        long end = offset;
        while (offset % _sectorSize == 0 && end < offset + length && !_blocks.ContainsKey(end / BlockSize))
        {
            end += BlockSize - (end % BlockSize);
        }

        return (int)Math.Min(end - offset, length) / _sectorSize * _sectorSize;
    }

    /// <summary>Returns as much of a range as lies in its first block, for the caller to overwrite.</summary>
    private Span<byte> Change(long offset, int length)
    {
        (Block block, int start, int count) = Locate(offset, length);
        int end = start + count;
        if (start % _sectorSize != 0)
        {
            Load(block, start, start + 1);
        }

        if (end % _sectorSize != 0)
        {
            Load(block, end - 1, end);
        }

        Range sectors = (start / _sectorSize)..(((end - 1) / _sectorSize) + 1);
        block.Valid.AsSpan(sectors).Fill(true);
        block.Dirty.AsSpan(sectors).Fill(true);
        return block.Bytes.AsSpan(start, count);
    }

    private (Block Block, int Start, int Count) Locate(long offset, int length)
    {
        long number = offset / BlockSize;
        LinkedListNode<Block>? node = _newestFirst.First;
        if (node?.Value.Number != number)
        {
            if (_blocks.TryGetValue(number, out node))
            {
                _newestFirst.Remove(node);
            }
            else
            {
                node = TryGrow() ?? Evict();
                node.Value.Number = number;
                _blocks.Add(number, node);
            }

            _newestFirst.AddFirst(node);
        }

        int start = (int)(offset % BlockSize);
        return (node.Value, start, Math.Min(length, BlockSize - start));
    }

    private LinkedListNode<Block>? TryGrow()
    {
        try
        {
            return _blocks.Count > 0 && (long)_blocks.Count * BlockSize >= capacity ? null : new LinkedListNode<Block>(new Block(BlockSize / _sectorSize));
        }
        catch (OutOfMemoryException) when (_blocks.Count > 0)
        {
            return null;
        }
    }

    private LinkedListNode<Block> Evict()
    {
        LinkedListNode<Block> oldest = _newestFirst.Last!;
        Store(oldest.Value);
        _newestFirst.RemoveLast();
        _blocks.Remove(oldest.Value.Number);
        Array.Clear(oldest.Value.Valid);
        return oldest;
    }

    /// <summary>Makes a range of a block's bytes valid, and the rest of the block too if that can be read.</summary>
    private void Load(Block block, int start, int end)
    {
        int first = start / _sectorSize;
        int limit = ((end - 1) / _sectorSize) + 1;
        if (!block.Valid.AsSpan(first..limit).Contains(false))
        {
            return;
        }

        try
        {
            LoadSectors(block, 0, (int)Math.Min(block.Valid.Length, device.SectorCount - FirstSector(block)));
        }
        catch (FileSystemException)
        {
            // A bad sector must not take its neighbours with it.
            LoadSectors(block, first, limit);
        }
    }

    private void LoadSectors(Block block, int first, int limit)
    {
        for (; NextRun(block.Valid.AsSpan(..limit), false, ref first, out int count); first += count)
        {
            _medium.Read((FirstSector(block) + first) * _sectorSize, block.Bytes.AsSpan(first * _sectorSize, count * _sectorSize));
            block.Valid.AsSpan(first, count).Fill(true);
        }
    }

    private void Store(Block block)
    {
        for (int first = 0; NextRun(block.Dirty, true, ref first, out int count); first += count)
        {
            _medium.Write((FirstSector(block) + first) * _sectorSize, block.Bytes.AsSpan(first * _sectorSize, count * _sectorSize));
            block.Dirty.AsSpan(first, count).Clear();
        }
    }

    private long FirstSector(Block block) => block.Number * (BlockSize / _sectorSize);

    private sealed class Block(int sectorCount)
    {
        public long Number { get; set; }

        public byte[] Bytes { get; } = GC.AllocateUninitializedArray<byte>(BlockSize);

        public bool[] Valid { get; } = new bool[sectorCount];

        public bool[] Dirty { get; } = new bool[sectorCount];
    }
}
