namespace CosmosKernel.Runtime.Threading;

/// <summary>A condition variable, valid when zeroed. A wait may end without a signal, so the waiter checks its condition again.</summary>
internal struct Condition
{
    private int _signals;
    private int _waiters;

    /// <summary>Gives up the lock while it waits. Returns false if the deadline passed.</summary>
    public bool Wait(ref WordLock held, long deadline, int? holder = null)
    {
        Interlocked.Increment(ref _waiters);
        int seen = Volatile.Read(ref _signals);
        held.Release();
        bool signalled = Gate.Wait(ref _signals, seen, deadline, holder);
        Interlocked.Decrement(ref _waiters);
        held.Acquire();
        return signalled;
    }

    public void SignalAll()
    {
        if (Advance())
        {
            Gate.Wake(ref _signals, int.MaxValue);
        }
    }

    /// <summary>Wakes one waiter only after the lock is free, so that it does not wake just to wait for that.</summary>
    public void SignalAndRelease(ref WordLock held)
    {
        bool hasWaiters = Advance();
        Glue.BeginUrgent();
        held.Release();
        if (hasWaiters)
        {
            Gate.Wake(ref _signals, 1);
        }

        Glue.EndUrgent();
    }

    private bool Advance()
    {
        Interlocked.Increment(ref _signals);
        return Volatile.Read(ref _waiters) != 0;
    }
}
