using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers.Disks;

/// <summary>
/// Waits for a controller. An interrupt only wakes the waiter, which then looks at the registers, so an early, late or shared one
/// does no harm. It polls until its line is attached, which happens after the first mounts and only where there are drives.
/// </summary>
internal sealed class CommandWaiter(string name)
{
    private static readonly TimeSpan SpinLimit = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan InterruptLimit = TimeSpan.FromSeconds(1);

    private readonly object _monitor = new();
    private bool _isSignalled;
    private volatile bool _hasInterrupt;

    /// <summary>For the short steps that raise no interrupt.</summary>
    public static bool Poll(Func<bool> isDone, TimeSpan limit)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            // The time is read first, so that a thread that was kept from running still gets its last look.
            TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
            bool hasEnded = isDone();
            if (hasEnded || elapsed > limit)
            {
                return hasEnded;
            }

            Thread.Sleep(elapsed < SpinLimit ? 0 : 1);
        }
    }

    /// <summary>Attaches a handler, or says in the log why the controller stays polled.</summary>
    public static bool TryAttach(InterruptSource? source, string name, Action serve)
    {
        try
        {
            InterruptHandler.Attach(source ?? throw new InvalidOperationException("Its interrupt has no route."), name, serve);
            return true;
        }
        catch (InvalidOperationException error)
        {
            KernelLog.Write($"{name} is polled. {error.Message}");
            return false;
        }
    }

    /// <summary>Call it between commands.</summary>
    public void UseInterrupt() => _hasInterrupt = true;

    public void Signal()
    {
        lock (_monitor)
        {
            _isSignalled = true;
            Monitor.Pulse(_monitor);
        }
    }

    /// <summary>For the steps whose end raises an interrupt.</summary>
    public bool Wait(Func<bool> isDone, TimeSpan limit)
    {
        if (!_hasInterrupt)
        {
            return Poll(isDone, limit);
        }

        long start = Stopwatch.GetTimestamp();
        bool wasSignalled = true;
        for (TimeSpan elapsed = TimeSpan.Zero; !isDone(); elapsed = Stopwatch.GetElapsedTime(start))
        {
            if (elapsed > limit)
            {
                return false;
            }

            wasSignalled = TakeSignal();
        }

        if (!wasSignalled && !TakeSignal())
        {
            _hasInterrupt = false;
            KernelLog.Write($"{name} is polled. A command ended without an interrupt.");
        }

        return true;
    }

    private bool TakeSignal()
    {
        lock (_monitor)
        {
            if (!_isSignalled)
            {
                Monitor.Wait(_monitor, InterruptLimit);
            }

            return Interlocked.Exchange(ref _isSignalled, false);
        }
    }
}
