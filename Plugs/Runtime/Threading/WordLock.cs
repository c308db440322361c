using System.Runtime.Intrinsics.X86;

namespace CosmosKernel.Runtime.Threading;

/// <summary>
/// A blocking lock in one word, free when zeroed. It calls the nucleus only under contention. Its holder and its waiters are in one of
/// their <see cref="UrgentSections"/>. That covers a whole collection, for which the runtime holds the mutex of its list of threads.
/// </summary>
internal struct WordLock
{
    private const int Free = 0;
    private const int Held = 1;
    private const int HeldWithWaiters = 2;

    // These locks are held briefly, so on several CPUs a short spin usually saves a sleep.
    private const int Spins = 8;

    private int _state;

    public void Acquire()
    {
        Glue.BeginUrgent();
        for (int spins = 0; spins < Spins; spins++)
        {
            if (Volatile.Read(ref _state) == Free && Interlocked.CompareExchange(ref _state, Held, Free) == Free)
            {
                return;
            }

            X86Base.Pause();
        }

        while (Interlocked.Exchange(ref _state, HeldWithWaiters) != Free)
        {
            Gate.Wait(ref _state, HeldWithWaiters);
        }
    }

    public void Release()
    {
        if (Interlocked.Exchange(ref _state, Free) == HeldWithWaiters)
        {
            Gate.Wake(ref _state, 1);
        }

        Glue.EndUrgent();
    }
}
