using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Blocks;

/// <summary>
/// Turns transfers that follow one another into few large ones, since a command costs as much as copying some hundred kilobytes.
/// It gathers writes, and reads further ahead the longer a sequence lasts. Transfers are whole sectors. The owner's lock guards it.
/// </summary>
internal sealed class SequentialBuffer(BlockDevice device, int capacity)
{
    private const int ReadAheadGrowth = 2;

    private readonly Extent _ahead = new(capacity);
    private readonly Extent _gathered = new(capacity);
    private long _sequenceStart;
    private long _sequenceEnd;
    private long _writeEnd = -1;
    private bool _deviceNeedsFlush;

    public void Read(long offset, Span<byte> buffer)
    {
        if (offset != _sequenceEnd)
        {
            _sequenceStart = offset;
        }

        _sequenceEnd = offset + buffer.Length;
        while (!buffer.IsEmpty)
        {
            if (!_ahead.Overlaps(offset, 1) && !TryReadAhead(offset, buffer.Length))
            {
                ReadDevice(offset, buffer);
                return;
            }

            int count = (int)Math.Min(buffer.Length, _ahead.End - offset);
            _ahead.Bytes.Slice((int)(offset - _ahead.Offset), count).CopyTo(buffer);
            offset += count;
            buffer = buffer[count..];
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        if (_ahead.Overlaps(offset, bytes.Length))
        {
            _ahead.Length = 0;
        }

        if (offset != _gathered.End || bytes.Length > capacity - _gathered.Length || IsLarge(bytes.Length))
        {
            StoreGathered();
            _gathered.Offset = offset;
        }

        bool continuesSequence = offset == _writeEnd;
        _writeEnd = offset + bytes.Length;
        if (continuesSequence && !IsLarge(bytes.Length) && _gathered.TryAllocate())
        {
            bytes.CopyTo(_gathered.Bytes[_gathered.Length..]);
            _gathered.Length += bytes.Length;
        }
        else
        {
            WriteDevice(offset, bytes);
        }
    }

    public void Flush()
    {
        StoreGathered();
        _writeEnd = -1;
        if (_deviceNeedsFlush)
        {
            device.Flush();
            _deviceNeedsFlush = false;
        }
    }

    /// <summary>Forgets everything, even what was not written yet.</summary>
    public void Discard() => _ahead.Length = _gathered.Length = 0;

    private bool IsLarge(int length) => length > capacity / 2;

    private bool TryReadAhead(long offset, int wanted)
    {
        int length = (int)Math.Min(Math.Min(ReadAheadGrowth * (offset - _sequenceStart), capacity), device.Length - offset);
        if (length <= wanted || IsLarge(wanted) || !_ahead.TryAllocate())
        {
            return false;
        }

        try
        {
            _ahead.Length = 0;
            ReadDevice(offset, _ahead.Bytes[..length]);
            (_ahead.Offset, _ahead.Length) = (offset, length);
            return true;
        }
        catch (FileSystemException)
        {
            // The bad sector may be one that nobody has asked for.
            _sequenceStart = offset;
            return false;
        }
    }

    private void ReadDevice(long offset, Span<byte> buffer)
    {
        if (_gathered.Overlaps(offset, buffer.Length))
        {
            StoreGathered();
        }

        device.Read(offset / device.SectorSize, buffer);
    }

    private void WriteDevice(long offset, ReadOnlySpan<byte> bytes)
    {
        _deviceNeedsFlush = true;
        device.Write(offset / device.SectorSize, bytes);
    }

    /// <summary>After a failure the bytes stay, so that the next flush fails too.</summary>
    private void StoreGathered()
    {
        if (_gathered.Length > 0)
        {
            WriteDevice(_gathered.Offset, _gathered.Bytes[.._gathered.Length]);
            _gathered.Length = 0;
        }
    }

    /// <summary>A range of the device in memory, which is taken at the first need.</summary>
    private sealed class Extent(int capacity)
    {
        private byte[]? _bytes;

        public long Offset { get; set; }

        public int Length { get; set; }

        public long End => Offset + Length;

        public Span<byte> Bytes => _bytes;

        public bool Overlaps(long offset, int length) => Length > 0 && offset < End && Offset < offset + length;

        public bool TryAllocate()
        {
            try
            {
                _bytes ??= GC.AllocateUninitializedArray<byte>(capacity);
                return true;
            }
            catch (OutOfMemoryException)
            {
                return false;
            }
        }
    }
}
