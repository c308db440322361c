using System.Runtime.CompilerServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>A first-come, first-served lock for threads, which owns the data that it protects.</summary>
/// <remarks>
/// The holder and those next in line run at the drivers' priority, as none of them may keep a driver waiting. So hold it briefly.
/// A waiter spins for a moment and then sleeps. An interrupt's prologue and epilogue cannot use it.
/// </remarks>
/// <example><code>
/// var total = new TicketLock&lt;long&gt;(0);
/// using (var held = total.Lock())
/// {
///     held.Value++;
/// }
/// </code></example>
/// <param name="value">The data at first.</param>
public sealed unsafe class TicketLock<T>(T value)
{
    private const int SpinsBeforeSleeping = 64;

    // Waiters sleep in groups, by their tickets, so that passing the lock on does not wake them all.
    private const int Groups = 32;
    private const int NoThread = 0;

    // Tickets are only compared for equality, so they may wrap around.
    private uint _next;
    private uint _serving;
    private int _holder;
    private Calls _calls;
    private T _value = value;

    /// <summary>The holder and those who wait, at this moment.</summary>
    public int Contenders
    {
        get
        {
            uint serving = Volatile.Read(ref _serving);
            return (int)(Volatile.Read(ref _next) - serving);
        }
    }

    /// <summary>Waits for all who asked earlier, and returns the lock, which the same thread must dispose.</summary>
    /// <exception cref="LockRecursionException">The calling thread holds the lock already.</exception>
    public Scope Lock()
    {
        int self = Environment.CurrentManagedThreadId;
        if (_holder == self)
        {
            throw new LockRecursionException("This thread holds the ticket lock already.");
        }

        CurrentThread.BeginUrgent();
        uint ticket = Interlocked.Increment(ref _next) - 1;
        WaitForTurn(ticket);
        _holder = self;
        return new Scope(this, ticket);
    }

    private bool IsServing(uint ticket) => Volatile.Read(ref _serving) == ticket;

    private ref int CallsOf(uint ticket) => ref _calls[(int)(ticket % Groups)];

    private void WaitForTurn(uint ticket)
    {
        for (int spins = 0; spins < SpinsBeforeSleeping && !IsServing(ticket); spins++)
        {
            System.Runtime.Intrinsics.X86.X86Base.Pause();
        }

        // The collector leaves the lock where it is while anyone sleeps on it, so the waker names the same address.
        fixed (int* calls = &CallsOf(ticket))
        {
            for (int seen = Volatile.Read(ref *calls); !IsServing(ticket); seen = Volatile.Read(ref *calls))
            {
                NucleusGate.Call(NucleusCall.Wait, (long)calls, seen, Limits.Never);
            }
        }
    }

    private void Unlock()
    {
        _holder = NoThread;
        uint served = Interlocked.Increment(ref _serving);
        if (Volatile.Read(ref _next) != served)
        {
            fixed (int* calls = &CallsOf(served))
            {
                Interlocked.Increment(ref *calls);
                NucleusGate.Call(NucleusCall.Wake, (long)calls, int.MaxValue);
            }
        }

        CurrentThread.EndUrgent();
    }

    /// <summary>The lock, held until this is disposed.</summary>
    public readonly ref struct Scope
    {
        private readonly TicketLock<T>? _lock;
        private readonly uint _ticket;

        internal Scope(TicketLock<T> held, uint ticket)
        {
            _lock = held;
            _ticket = ticket;
        }

        /// <summary>The data. Keep no reference to it beyond the scope.</summary>
        /// <exception cref="SynchronizationLockException">The scope has been disposed.</exception>
        public ref T Value
        {
            get
            {
                if (_lock?.IsServing(_ticket) != true)
                {
                    throw new SynchronizationLockException("The ticket lock is no longer held.");
                }

                return ref _lock._value;
            }
        }

        /// <summary>Passes the lock on. A second call does nothing.</summary>
        public void Dispose()
        {
            if (_lock?.IsServing(_ticket) == true)
            {
                _lock.Unlock();
            }
        }
    }

    [InlineArray(Groups)]
    private struct Calls
    {
        private int _first;
    }
}
