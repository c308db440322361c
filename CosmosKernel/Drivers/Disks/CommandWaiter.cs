using System.Diagnostics;

namespace CosmosKernel.Drivers.Disks;

/// <summary>
/// Waits for a controller. An interrupt only wakes the waiter, which then looks at the registers, so an early, late or shared one
/// does no harm. It polls until its interrupt is attached, which for a line happens after the first mounts.
/// </summary>
internal sealed class CommandWaiter(Device device)
{
    private static readonly TimeSpan InterruptLimit = TimeSpan.FromSeconds(1);

    private readonly object _monitor = new();
    private bool _isSignalled;
    private volatile bool _hasInterrupt;

    public bool IsPolling => !_hasInterrupt;

    /// <summary>Attaches a handler, or says in the log why the controller stays polled.</summary>
    public static bool TryAttach(Device device, Func<Interrupt> find, Action serve, string? name = null)
    {
        try
        {
            Interrupt interrupt = find();
            interrupt.Name = name ?? interrupt.Name;
            interrupt.Attach(serve);
            return true;
        }
        catch (InvalidOperationException error)
        {
            device.Log($"it is polled. {error.Message}");
            return false;
        }
    }

    /// <summary>For a controller with one waiter: takes a message now and returns true, or else the pin after the boot.</summary>
    public bool Connect(PciDevice controller, InterruptKinds messages, Action acknowledge)
    {
        void Attach(Func<Interrupt> find) => _hasInterrupt = TryAttach(device, find, () =>
        {
            acknowledge();
            Signal();
        });

        if (controller.GetInterrupts(1, messages) is [Interrupt message])
        {
            Attach(() => message);
            return true;
        }

        controller.AfterBoot(() => Attach(() => controller.GetInterrupt(InterruptKinds.Line)));
        return false;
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

    /// <summary>For the steps whose end raises an interrupt. Like <see cref="Poll"/>, it looks once more when the time is up.</summary>
    public bool Wait(Func<bool> isDone, TimeSpan limit)
    {
        if (!_hasInterrupt)
        {
            return Poll.Until(isDone, limit);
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
            device.Log("it is polled. A command ended without an interrupt.");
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
