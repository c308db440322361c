namespace CosmosKernel.Terminal;

/// <summary>
/// What waits to be fetched for a terminal that is shown elsewhere. Writers go on only while <see cref="HasRoom"/>; the rest of the
/// capacity is for the piece that each then adds, and for echoes. A line feed gets a carriage return. Thread-safe.
/// </summary>
internal sealed class OutputQueue
{
    public const int Capacity = 32 * 1024;

    // Guards every field, and is pulsed when room is made.
    private readonly object _monitor = new();
    private readonly byte[] _bytes = new byte[Capacity];
    private int _count;
    private bool _isClosed;

    /// <summary>It is no longer empty, or has been closed. The handler may only wake somebody.</summary>
    public event Action? Arrived;

    /// <summary>It is no longer crowded, or has been closed. The handler may only wake somebody.</summary>
    public event Action? Drained;

    public bool IsEmpty => Volatile.Read(ref _count) == 0;

    public bool IsClosed => Volatile.Read(ref _isClosed);

    public bool HasRoom => Volatile.Read(ref _count) < Capacity / 2 || IsClosed;

    /// <summary>Drops what does not fit, and everything once the queue is closed.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (_monitor)
        {
            foreach (byte next in bytes)
            {
                if (_isClosed || _count >= Capacity - 1)
                {
                    break;
                }

                if (next == ControlCodes.LineFeed)
                {
                    _bytes[_count++] = ControlCodes.Return;
                }

                _bytes[_count++] = next;
            }
        }

        Arrived?.Invoke();
    }

    public int Take(Span<byte> buffer)
    {
        int count;
        lock (_monitor)
        {
            count = Math.Min(buffer.Length, _count);
            _bytes.AsSpan(0, count).CopyTo(buffer);
            _bytes.AsSpan(count.._count).CopyTo(_bytes);
            bool hadRoom = HasRoom;
            _count -= count;
            if (hadRoom)
            {
                return count;
            }

            Monitor.PulseAll(_monitor);
        }

        Drained?.Invoke();
        return count;
    }

    public void WaitForRoom()
    {
        lock (_monitor)
        {
            while (!HasRoom)
            {
                Monitor.Wait(_monitor);
            }
        }
    }

    /// <summary>What is there can still be taken.</summary>
    public void Close()
    {
        lock (_monitor)
        {
            _isClosed = true;
            Monitor.PulseAll(_monitor);
        }

        Arrived?.Invoke();
        Drained?.Invoke();
    }
}
