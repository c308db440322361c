namespace CosmosKernel.Processes;

/// <summary><see cref="Monitor.Wait(object)"/> with a condition and a token.</summary>
internal static class Waiting
{
    /// <summary>The caller holds the monitor. A condition that holds already wins over a token that is cancelled.</summary>
    public static void Until(object monitor, Func<bool> condition, CancellationToken cancellation)
    {
        if (condition())
        {
            return;
        }

        // Disposing would wait for a running callback, which may be waiting for the monitor.
        CancellationTokenRegistration registration = cancellation.UnsafeRegister(Pulse, monitor);
        try
        {
            while (!condition())
            {
                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(monitor);
            }
        }
        finally
        {
            registration.Unregister();
        }
    }

    private static void Pulse(object? monitor)
    {
        lock (monitor!)
        {
            Monitor.PulseAll(monitor);
        }
    }
}
