using CosmosKernel.Platform.Waiting;

namespace CosmosKernel.Processes.Services;

/// <summary>The waiters of one process's threads, between two tries of their calls. Thread-safe.</summary>
internal sealed class SleepingCalls
{
    private readonly Lock _lock = new();
    private Dictionary<int, Waiter>? _byThread = [];

    /// <summary>Returns false if the process has ended, or there is no memory.</summary>
    public bool TryKeep(int thread, Waiter waiter)
    {
        lock (_lock)
        {
            try
            {
                return _byThread?.TryAdd(thread, waiter) ?? false;
            }
            catch (OutOfMemoryException)
            {
                return false;
            }
        }
    }

    public Waiter? Take(int thread)
    {
        lock (_lock)
        {
            return _byThread is not null && _byThread.Remove(thread, out Waiter? waiter) ? waiter : null;
        }
    }

    /// <summary>For a process that has ended.</summary>
    public void Close()
    {
        lock (_lock)
        {
            foreach ((_, Waiter waiter) in _byThread!)
            {
                waiter.Finish();
            }

            _byThread = null;
        }
    }
}
