using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics.X86;

namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>
/// A first-come, first-served spin lock that owns the data it protects. It is unlocked when zeroed. The counters are only
/// ever compared for equality, so they may wrap around. A lock that a prologue takes needs interrupts off wherever it is taken.
/// </summary>
internal struct TicketLock<T>(T value, uint firstTicket = 0)
    where T : struct
{
    private uint _next = firstTicket;
    private uint _serving = firstTicket;
    private T _value = value;

    /// <summary>The holder and those who wait.</summary>
    public int Contenders => (int)(Volatile.Read(ref _next) - Volatile.Read(ref _serving));

    /// <summary>The data, for a caller that holds the lock by a ticket or knows that no one else runs.</summary>
    [UnscopedRef]
    public ref T Unprotected => ref _value;

    [UnscopedRef]
    public Scope Lock()
    {
        uint ticket = TakeTicket();
        while (!IsServing(ticket))
        {
            X86Base.Pause();
        }

        return new Scope(ref this);
    }

    /// <summary>Joins the queue, for a caller with its own way of waiting for <see cref="IsServing"/>.</summary>
    public uint TakeTicket() => Interlocked.Increment(ref _next) - 1;

    public bool IsServing(uint ticket) => Volatile.Read(ref _serving) == ticket;

    /// <summary>Passes the lock on, and returns the ticket that is served now.</summary>
    public uint Unlock() => Interlocked.Increment(ref _serving);

    /// <summary>The lock, held until this is disposed.</summary>
    public readonly ref struct Scope
    {
        private readonly ref TicketLock<T> _lock;

        internal Scope(ref TicketLock<T> held) => _lock = ref held;

        public ref T Value => ref _lock._value;

        public void Dispose() => _lock.Unlock();
    }
}
