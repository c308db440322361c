using System.Numerics;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Waiting;

namespace CosmosKernel.Processes;

/// <summary>The signals that a process catches, and those that it has yet to take. One that is sent twice meanwhile arrives once.</summary>
internal sealed class SignalBox
{
    private readonly Lock _lock = new();
    private ulong _caught;
    private ulong _pending;

    public Watchers Watchers { get; } = new();

    public bool Catches(Signal signal) => (Volatile.Read(ref _caught) & Bit(signal)) != 0;

    public void Catch(Signal signal, bool catches)
    {
        if (signal is <= Signal.None or > Signal.Highest or Signal.Kill or Signal.Stop)
        {
            throw new ArgumentException("That signal cannot be caught");
        }

        lock (_lock)
        {
            _caught = catches ? _caught | Bit(signal) : _caught & ~Bit(signal);
        }
    }

    /// <summary>Returns false if the process does not catch the signal.</summary>
    public bool TryDeliver(Signal signal)
    {
        lock (_lock)
        {
            if (!Catches(signal))
            {
                return false;
            }

            _pending |= Bit(signal);
        }

        Watchers.Notify();
        return true;
    }

    /// <summary>For a change of the process that its threads may be waiting for.</summary>
    public void Wake()
    {
        Interlocked.MemoryBarrier();
        Watchers.Notify();
    }

    /// <summary>Returns <see cref="Signal.None"/> if there is none.</summary>
    public Signal Take()
    {
        lock (_lock)
        {
            Signal signal = _pending == 0 ? Signal.None : (Signal)(BitOperations.TrailingZeroCount(_pending) + 1);
            _pending &= ~Bit(signal);
            return signal;
        }
    }

    private static ulong Bit(Signal signal) => signal == Signal.None ? 0 : 1UL << ((int)signal - 1);
}
