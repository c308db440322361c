using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>One interrupt of a device. It is off until a handler is attached.</summary>
/// <remarks>
/// The handler runs on a thread of its own, at the highest priority, and may do all that managed code does. Interrupts that arrive
/// meanwhile make it run once more, so it must serve all that the device has. A level-triggered line stays masked until it returns.
/// What it throws is logged, and after 100 exceptions in a row it is detached.
/// </remarks>
public sealed class Interrupt
{
    private const int MostFailures = 100;

    // One lock for all, since irq routes by the line's number.
    private static readonly Lock ChangeLock = new();
    private static readonly Dictionary<int, Interrupt> MessagesByLine = [];

    private readonly Device _device;
    private readonly InterruptPath _path;
    private InterruptHandler? _handler;
    private int _failures;

    internal Interrupt(Device device, InterruptPath path)
    {
        _device = device;
        _path = path;
        Name = device.DriverName;
    }

    /// <summary>The one way in which it arrives.</summary>
    public InterruptKinds Kind => _path.Kind;

    /// <summary>What <c>irq</c> and <c>threads</c> call it from the next attaching on. At first it is the driver's name.</summary>
    public string Name { get; set; }

    /// <summary>Turns the interrupt on. An edge from before that is not seen, so look at the device once afterwards.</summary>
    /// <exception cref="InvalidOperationException">It has a handler, its line is shared on other terms, or too many are in use.</exception>
    public void Attach(Action handler) => Attach(default(InterruptRoutine), handler);

    /// <summary>Turns the interrupt on, with a prologue and an epilogue that decide whether the handler runs.</summary>
    /// <param name="routine">The first value of their state.</param>
    /// <param name="handler">Runs on the thread.</param>
    /// <exception cref="InvalidOperationException">It has a handler, its line is shared on other terms, or too many are in use.</exception>
    public RoutineState<TRoutine> Attach<TRoutine>(TRoutine routine, Action handler)
        where TRoutine : unmanaged, IInterruptRoutine<TRoutine>
    {
        var state = new RoutineState<TRoutine>(routine);
        Attach(state.Routine, handler);
        return state;
    }

    /// <summary>Sends it to another CPU than the first, and with it all that share its line. None is lost meanwhile.</summary>
    /// <exception cref="InvalidOperationException">It has no handler.</exception>
    /// <exception cref="ArgumentException">There is no such CPU, or its APIC id is above 254.</exception>
    public void RouteTo(int cpu)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cpu);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cpu, Environment.ProcessorCount);
        lock (ChangeLock)
        {
            InterruptHandler handler = _handler ?? throw new InvalidOperationException($"The interrupt of {_device} has no handler.");
            Route(handler.Line, cpu);
        }
    }

    /// <summary>Turns the interrupt off. No prologue or epilogue runs after this, but a handler that has begun goes on.</summary>
    public void Detach()
    {
        lock (ChangeLock)
        {
            if (_handler is not null)
            {
                _path.Close();
                MessagesByLine.Remove(_handler.Line);
                _handler.Dispose();
                _handler = null;
            }
        }
    }

    internal static InterruptKinds KindOf(int line)
    {
        lock (ChangeLock)
        {
            return MessagesByLine.GetValueOrDefault(line)?.Kind ?? InterruptKinds.Line;
        }
    }

    /// <summary>The nucleus moves a line itself. A message is moved by telling its device.</summary>
    internal static void Route(int line, int cpu)
    {
        lock (ChangeLock)
        {
            InterruptHandler.Route(line, cpu);
            MessagesByLine.GetValueOrDefault(line)?.Open(cpu);
        }
    }

    private void Attach(InterruptRoutine routine, Action handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        lock (ChangeLock)
        {
            _device.ThrowIfLeftOut();
            if (_handler is not null)
            {
                throw new InvalidOperationException($"The interrupt of {_device} already has a handler.");
            }

            var request = new InterruptRequest { Source = _path.Source ?? default, IsMessage = _path.Source is null, Routine = routine };
            _failures = 0;
            _handler = InterruptHandler.Attach(request, Name, () => Serve(handler));
            if (request.IsMessage)
            {
                MessagesByLine[_handler.Line] = this;
            }

            Open(cpu: 0);
        }
    }

    private void Open(int cpu) => _path.Open(new InterruptMessage(Statistics.Cpus[cpu].ApicId, _handler!.Vector));

    /// <summary>A handler that throws before it has quieted its device would be called for ever. A lack of memory passes.</summary>
    private void Serve(Action handler)
    {
        try
        {
            handler();
            _failures = 0;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            _device.Log(error.Message);
            if (++_failures == MostFailures)
            {
                Detach();
                _device.Log($"its interrupt is turned off, because the handler has thrown {MostFailures} times in a row");
            }
        }
    }
}
