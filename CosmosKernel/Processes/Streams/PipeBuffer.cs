using System.Numerics;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Streams;

/// <summary>
/// The bytes between a writing and a reading end. The ring starts small and grows to <see cref="Capacity"/> as far as its account
/// allows, so an idle pipe costs little. Thread-safe.
/// </summary>
internal sealed class PipeBuffer
{
    public const int Capacity = 64 * 1024;

    /// <summary>A write of up to this many bytes is never split, so lines from several writers stay whole.</summary>
    public const int WholeWriteSize = 4096;

    private readonly Lock _lock = new();
    private readonly MemoryAccount _account;
    private readonly Watchers _readers;
    private readonly Watchers _writers;

    // The account has paid for the smallest ring from the start, whether it has been made or not.
    private byte[] _ring = [];
    private int _start;
    private int _count;
    private bool _isReadingClosed;
    private bool _isWritingClosed;

    public PipeBuffer(MemoryAccount account, Watchers readers, Watchers writers)
    {
        account.Charge(WholeWriteSize);
        _account = account;
        _readers = readers;
        _writers = writers;
    }

    public int Count => Volatile.Read(ref _count);

    public Readiness ForReader
    {
        get
        {
            lock (_lock)
            {
                Readiness data = _count > 0 ? Readiness.Readable : Readiness.None;
                return _isWritingClosed || _isReadingClosed ? data | Readiness.HungUp : data;
            }
        }
    }

    public Readiness ForWriter
    {
        get
        {
            lock (_lock)
            {
                if (_isReadingClosed || _isWritingClosed)
                {
                    return Readiness.Writable | Readiness.Failed;
                }

                return TryMakeRoom(WholeWriteSize) ? Readiness.Writable : Readiness.None;
            }
        }
    }

    private int Size => Math.Max(_ring.Length, WholeWriteSize);

    public long Read(CallerBuffer target, bool keepsBytes = false)
    {
        int count;
        lock (_lock)
        {
            if (_count == 0)
            {
                return _isWritingClosed || _isReadingClosed || target.Length == 0 ? 0 : Results.WouldBlock;
            }

            count = Math.Min(_count, target.Length);
            int first = Math.Min(count, _ring.Length - _start);
            target.Write(_ring.AsSpan(_start, first));
            target.Write(_ring.AsSpan(0, count - first), first);
            if (keepsBytes)
            {
                return count;
            }

            _count -= count;
            _start = _count == 0 ? 0 : (_start + count) % _ring.Length;
        }

        _writers.Notify();
        return count;
    }

    public long Write(CallerBuffer source)
    {
        int count;
        lock (_lock)
        {
            if (_isReadingClosed || _isWritingClosed)
            {
                return Results.BrokenPipe;
            }

            bool fits = TryMakeRoom(source.Length);
            count = Math.Min(source.Length, Size - _count);
            if (!fits && (count == 0 || source.Length <= WholeWriteSize))
            {
                return Results.WouldBlock;
            }

            _ring = _ring.Length == 0 ? new byte[WholeWriteSize] : _ring;
            int end = (_start + _count) % _ring.Length;
            int first = Math.Min(count, _ring.Length - end);
            source.Read(_ring.AsSpan(end, first));
            source.Read(_ring.AsSpan(0, count - first), first);
            _count += count;
        }

        _readers.Notify();
        return count;
    }

    /// <summary>What has not been read is dropped.</summary>
    public void CloseReading() => Close(ref _isReadingClosed);

    public void CloseWriting() => Close(ref _isWritingClosed);

    private void Close(ref bool end)
    {
        lock (_lock)
        {
            if (end)
            {
                return;
            }

            end = true;
            _count = _isReadingClosed ? 0 : _count;
            if (_isReadingClosed && _isWritingClosed)
            {
                _account.Refund(Size);
                _ring = [];
            }
        }

        _readers.Notify();
        _writers.Notify();
    }

    /// <summary>Grows the ring if that helps, and says whether so many more bytes fit.</summary>
    private bool TryMakeRoom(int length)
    {
        int wanted = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min((long)_count + length, Capacity));
        if (wanted > Size && _account.TryCharge(wanted - Size))
        {
            Grow(wanted);
        }

        return length <= Size - _count;
    }

    private void Grow(int size)
    {
        byte[] larger;
        try
        {
            larger = GC.AllocateUninitializedArray<byte>(size);
        }
        catch (OutOfMemoryException)
        {
            // A smaller pipe is only slower.
            _account.Refund(size - Size);
            return;
        }

        int first = Math.Min(_count, _ring.Length - _start);
        _ring.AsSpan(_start, first).CopyTo(larger);
        _ring.AsSpan(0, _count - first).CopyTo(larger.AsSpan(first));
        _ring = larger;
        _start = 0;
    }
}
