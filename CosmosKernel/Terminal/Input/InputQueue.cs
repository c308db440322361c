using CosmosKernel.Collections;

namespace CosmosKernel.Terminal.Input;

/// <summary>
/// The keys that wait for a reader. A read returns the bytes of one key, because <see cref="Console.ReadKey()"/> tells Alt from Escape,
/// and a sequence from its letters, by what arrives together. The terminal's replies go ahead of all keys. Thread-safe.
/// </summary>
internal sealed class InputQueue
{
    public const int Capacity = 64 * 1024;

    /// <summary>Room for the keys that were begun before the queue filled.</summary>
    private const int Reserve = 4 * SerialKeySplitter.MaxKeyLength;
    private const int MaxReplyBytes = 256;

    // Guards every field, and is pulsed when keys arrive or room is made.
    private readonly object _monitor = new();
    private readonly ArrayDeque<KeyByte> _keys = new(Capacity + Reserve);
    private readonly ArrayDeque<KeyByte> _replies = new(MaxReplyBytes);
    private readonly SerialKeySplitter _serial;
    private bool _signalsBreak = true;
    private BreakSignal? _toRaise;
    private int _quitKeepers;

    public InputQueue(TimeProvider time) => _serial = new SerialKeySplitter(Accept, time);

    /// <summary>Raised without any lock, on the thread that brought the key.</summary>
    public event Action<BreakSignal>? Signalled;

    /// <summary>A key, or the start of one, has arrived. Raised under the queue's lock, so the handler may only wake somebody.</summary>
    public event Action? Arrived;

    /// <summary>There is room again after a crowd of keys. Raised under the queue's lock too.</summary>
    public event Action? Drained;

    /// <summary>Whether the terminal has been hung up.</summary>
    public bool IsClosed { get; private set; }

    public bool HasRoom => _keys.Count <= Capacity / 2;

    /// <summary>
    /// Whether Ctrl+C and Ctrl+Break are signals, which also discard what was typed before them, or ordinary keys.
    /// One that is still queued when this turns on was meant for the command that is starting, and is raised then.
    /// </summary>
    public bool SignalsBreak
    {
        get => Volatile.Read(ref _signalsBreak);
        set
        {
            lock (_monitor)
            {
                if (value && !_signalsBreak)
                {
                    TakeQueuedSignal();
                }

                _signalsBreak = value;
            }

            Raise();
        }
    }

    public bool HasKey
    {
        get
        {
            lock (_monitor)
            {
                _serial.Expire();
                return _replies.Count + _keys.Count > 0;
            }
        }
    }

    /// <summary>How long until the unfinished key of the serial line counts as whole, if there is one. No event tells of that.</summary>
    public TimeSpan? UnfinishedKeyTime
    {
        get
        {
            lock (_monitor)
            {
                return _serial.Expire();
            }
        }
    }

    private bool IsFull => _keys.Count >= Capacity;

    /// <summary>Until the scope ends, Ctrl+Break and Ctrl+\ are signals whatever <see cref="SignalsBreak"/> says.</summary>
    public QuitScope KeepQuitASignal()
    {
        Interlocked.Increment(ref _quitKeepers);
        return new QuitScope(this);
    }

    /// <summary>Adds one whole key. Returns false if there was no room for it.</summary>
    public bool TryAdd(ReadOnlySpan<byte> key)
    {
        lock (_monitor)
        {
            if (IsFull && RaisedBy(key) is null)
            {
                return false;
            }

            Accept(key);
        }

        Raise();
        return true;
    }

    /// <summary>Adds a byte from a serial line. Returns false if the sender must <see cref="WaitForRoom"/> and offer it again.</summary>
    public bool TryAddSerial(byte next)
    {
        lock (_monitor)
        {
            // A pause in the middle of a sequence would break it up.
            bool mayFinishKey = !_serial.IsBetweenKeys && _keys.Count < Capacity + SerialKeySplitter.MaxKeyLength;
            if (IsFull && !mayFinishKey && RaisedBy([next]) is null)
            {
                return false;
            }

            _serial.Add(next);
            if (!_serial.IsBetweenKeys)
            {
                Announce();
            }
        }

        Raise();
        return true;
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

    public void AddReply(ReadOnlySpan<byte> reply)
    {
        lock (_monitor)
        {
            // When nobody reads them, the newest is the one that somebody may yet wait for.
            if (_replies.Count + reply.Length > MaxReplyBytes)
            {
                _replies.Clear();
            }

            Append(_replies, reply);
        }
    }

    /// <summary>Returns the bytes of a key, or as many as fit, or 0 if there is none.</summary>
    public int TryRead(Span<byte> buffer)
    {
        lock (_monitor)
        {
            _serial.Expire();
            return Take(_replies.Count > 0 ? _replies : _keys, buffer);
        }
    }

    /// <summary>Waits for a key, or until there is another reason to go on, which <see cref="WakeReaders"/> tells of.</summary>
    public void WaitForKey(Func<bool> hasOtherReason)
    {
        lock (_monitor)
        {
            TimeSpan? unfinished = _serial.Expire();
            while (_replies.Count + _keys.Count == 0 && !IsClosed && !hasOtherReason())
            {
                Sleep(unfinished);
                unfinished = _serial.Expire();
            }
        }
    }

    /// <summary>
    /// Waits for a key and returns its bytes, or as many as fit. Returns 0 when the time is up. A hang-up counts as a cancellation.
    /// </summary>
    public int Read(Span<byte> buffer, TimeSpan? timeout = null, CancellationToken cancellation = default)
    {
        long start = timeout is null ? 0 : TimeProvider.System.GetTimestamp();
        using CancellationTokenRegistration registration = cancellation.UnsafeRegister(queue => ((InputQueue)queue!).WakeReaders(), this);
        lock (_monitor)
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                if (IsClosed)
                {
                    throw new OperationCanceledException("The terminal has been hung up.");
                }

                TimeSpan? wait = _serial.Expire();
                if (_replies.Count + _keys.Count > 0 || buffer.IsEmpty)
                {
                    return Take(_replies.Count > 0 ? _replies : _keys, buffer);
                }

                TimeSpan? left = timeout is null ? null : timeout - TimeProvider.System.GetElapsedTime(start);
                if (left <= TimeSpan.Zero)
                {
                    return 0;
                }

                Sleep(wait is null || left < wait ? left : wait);
            }
        }
    }

    public void WakeReaders()
    {
        lock (_monitor)
        {
            Monitor.PulseAll(_monitor);
        }
    }

    /// <summary>Drops what was typed ahead.</summary>
    public void Close()
    {
        lock (_monitor)
        {
            IsClosed = true;
            Discard(_keys.Count);
            Announce();
        }
    }

    private static BreakSignal? SignalOf(ReadOnlySpan<byte> key) => key switch
    {
        [ControlCodes.Interrupt] => BreakSignal.Interrupt,
        [ControlCodes.Quit] => BreakSignal.Quit,
        _ => null,
    };

    private BreakSignal? RaisedBy(ReadOnlySpan<byte> key) =>
        SignalOf(key) is var signal && (_signalsBreak || (signal == BreakSignal.Quit && _quitKeepers > 0)) ? signal : null;

    private void Accept(ReadOnlySpan<byte> key)
    {
        if (RaisedBy(key) is BreakSignal signal)
        {
            _toRaise = signal;
            Discard(_keys.Count);
        }
        else
        {
            Append(_keys, key);
        }
    }

    private void Append(ArrayDeque<KeyByte> queue, ReadOnlySpan<byte> key)
    {
        for (int index = 0; index < key.Length; index++)
        {
            queue.TryPushBack(new KeyByte(key[index], EndsKey: index == key.Length - 1));
        }

        Announce();
    }

    private void Announce()
    {
        Monitor.PulseAll(_monitor);
        Arrived?.Invoke();
    }

    private int Take(ArrayDeque<KeyByte> queue, Span<byte> buffer)
    {
        bool wasCrowded = !HasRoom;
        int count = 0;
        for (bool isWhole = false; !isWhole && count < buffer.Length && queue.TryPopFront(out KeyByte next); count++)
        {
            (buffer[count], isWhole) = next;
        }

        if (wasCrowded && HasRoom)
        {
            AnnounceRoom();
        }

        return count;
    }

    private void TakeQueuedSignal()
    {
        for (int index = 0; index < _keys.Count; index++)
        {
            if ((index == 0 || _keys[index - 1].EndsKey) && SignalOf([_keys[index].Value]) is BreakSignal signal)
            {
                _toRaise = signal;
                Discard(index + 1);
                return;
            }
        }
    }

    private void Discard(int count)
    {
        for (; count > 0; count--)
        {
            _keys.TryPopFront(out _);
        }

        AnnounceRoom();
    }

    private void Raise()
    {
        BreakSignal? signal;
        lock (_monitor)
        {
            (signal, _toRaise) = (_toRaise, null);
        }

        if (signal is not null)
        {
            Signalled?.Invoke(signal.Value);
        }
    }

    private void Sleep(TimeSpan? limit) =>
        Monitor.Wait(_monitor, limit is null ? Timeout.Infinite : (int)limit.Value.TotalMilliseconds + 1);

    private void AnnounceRoom()
    {
        Monitor.PulseAll(_monitor);
        Drained?.Invoke();
    }

    internal readonly struct QuitScope(InputQueue queue) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref queue._quitKeepers);
    }

    private readonly record struct KeyByte(byte Value, bool EndsKey);
}
