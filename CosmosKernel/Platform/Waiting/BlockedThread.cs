using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Waiting;

/// <summary>The waiter of a kernel thread, which sleeps in place.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The event is never asked for a wait handle.")]
internal sealed class BlockedThread() : Waiter(MemoryAccount.Unlimited)
{
    // Kept, so that a wait for a key works when the heap is full.
    [ThreadStatic]
    private static BlockedThread? t_spare;

    private readonly ManualResetEventSlim _woken = new(initialState: false, spinCount: 0);

    public static BlockedThread Rent()
    {
        BlockedThread waiter = t_spare ?? new BlockedThread();
        t_spare = null;
        return waiter;
    }

    public void Return()
    {
        Finish();
        _woken.Reset();
        t_spare = this;
    }

    public override void Wake()
    {
        try
        {
            _woken.Set();
        }
        catch (OutOfMemoryException)
        {
            // The event is set before its monitor is taken, and the sleeper has made that monitor if it sleeps.
        }
    }

    /// <summary>Comes between two tries of a call. It sleeps, unless the watch has only just begun.</summary>
    public void Pause(CancellationToken cancellation)
    {
        if (TryArm())
        {
            return;
        }

        int milliseconds = NextSleep is { } sleep ? (int)Math.Min(Math.Ceiling(sleep.TotalMilliseconds), int.MaxValue) : Timeout.Infinite;
        _woken.Wait(milliseconds, cancellation);
        Disarm();
        _woken.Reset();
    }
}
