using System.Numerics;
using CosmosKernel.Abi;

namespace CosmosKernel.Processes;

/// <summary>The signals that a process catches, and those that it has yet to take. One that is sent twice meanwhile arrives once.</summary>
internal sealed class SignalBox
{
    // Guards the fields, and is pulsed when a signal arrives.
    private readonly object _monitor = new();
    private ulong _caught;
    private ulong _pending;

    public bool Catches(Signal signal) => (Volatile.Read(ref _caught) & Bit(signal)) != 0;

    public void Catch(Signal signal, bool catches)
    {
        if (signal is <= Signal.None or > Signal.Highest or Signal.Kill)
        {
            throw new ArgumentException("That signal cannot be caught");
        }

        lock (_monitor)
        {
            _caught = catches ? _caught | Bit(signal) : _caught & ~Bit(signal);
        }
    }

    /// <summary>Returns false if the process does not catch the signal.</summary>
    public bool TryDeliver(Signal signal)
    {
        lock (_monitor)
        {
            _pending |= _caught & Bit(signal);
            Monitor.PulseAll(_monitor);
            return Catches(signal);
        }
    }

    public Signal Take(CancellationToken cancellation)
    {
        lock (_monitor)
        {
            Waiting.Until(_monitor, () => _pending != 0, cancellation);
            var signal = (Signal)(BitOperations.TrailingZeroCount(_pending) + 1);
            _pending &= ~Bit(signal);
            return signal;
        }
    }

    private static ulong Bit(Signal signal) => signal == Signal.None ? 0 : 1UL << ((int)signal - 1);
}
