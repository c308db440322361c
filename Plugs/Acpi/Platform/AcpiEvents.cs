using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Resources;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Platform;

/// <summary>What the firmware signals by interrupt: fixed events, general-purpose events, and those of generic event devices.</summary>
internal sealed class AcpiEvents(AcpiNamespace space, Fadt fadt)
{
    private const string PowerButtonId = "PNP0C0C";
    private const string EventDeviceId = "ACPI0013";
    private const ulong ButtonPressed = 0x80;

    private readonly Lock _lock = new();
    private readonly FixedRegisters _registers = new(space.Host, fadt);
    private readonly GeneralEventBlock[] _blocks = fadt.IsHardwareReduced
        ? []
        : [new(space, fadt.Gpe0, fadt.Gpe0Length, firstNumber: 0), new(space, fadt.Gpe1, fadt.Gpe1Length, fadt.Gpe1Base)];

    /// <summary>Raised on the thread that serves the interrupt.</summary>
    public event Action? PowerButtonPressed;

    /// <summary>Disables every event, so that none is pending from before boot.</summary>
    public void Quiet()
    {
        if (!fadt.IsHardwareReduced)
        {
            _registers.EnableOnly(0);
            _registers.ClearStatus();
            Suspend();
        }
    }

    /// <summary>Enables the power button and the general-purpose events that have methods.</summary>
    public void Start()
    {
        IReadOnlyList<NamespaceNode> buttons = space.FindDevices(PowerButtonId);
        space.Notified += (node, code) =>
        {
            if (code == ButtonPressed && buttons.Contains(node))
            {
                PowerButtonPressed?.Invoke();
            }
        };

        // An event that exists to wake the machine stays off while it runs, unless the button shares it.
        HashSet<ulong> wakeOnly = WakeEventsOf(space.Descendants(space.Root).Where(node => node.IsDevice()));
        wakeOnly.ExceptWith(WakeEventsOf(buttons));
        ForEachBlock(block => block.Start(wakeOnly));
        if (fadt.HasFixedPowerButton)
        {
            _registers.EnableOnly(FixedRegisters.PowerButtonEvent);
        }
    }

    /// <summary>Serves the system control interrupt.</summary>
    public void Serve()
    {
        if (fadt.HasFixedPowerButton && (_registers.Status & FixedRegisters.PowerButtonEvent) != 0)
        {
            _registers.ClearStatus(FixedRegisters.PowerButtonEvent);
            PowerButtonPressed?.Invoke();
        }

        ForEachBlock(block => block.Serve());
    }

    public void Suspend() => ForEachBlock(block => block.Suspend());

    public void Resume() => ForEachBlock(block => block.Resume());

    /// <summary>The interrupts of generic event devices, each with the action that serves it (ACPI 6.5, section 5.6.9).</summary>
    public IReadOnlyList<(InterruptRoute Route, Action Serve)> FindEventDevices()
    {
        var found = new List<(InterruptRoute, Action)>();
        foreach (NamespaceNode device in space.FindDevices(EventDeviceId))
        {
            space.Attempt(() => found.AddRange(
                from lines in space.ResourcesOf(device).OfType<InterruptResource>()
                from number in lines.Numbers.Take(1)
                let own = number <= byte.MaxValue ? space.Child(device, $"_{(lines.IsEdge ? 'E' : 'L')}{number:X2}") : null
                let method = own ?? space.Child(device, "_EVT")
                where method is not null
                select (new InterruptRoute(number, lines.IsEdge, lines.IsActiveLow), (Action)(() => space.Evaluate(method, number)))));
        }

        return found;
    }

    private HashSet<ulong> WakeEventsOf(IEnumerable<NamespaceNode> devices)
    {
        var numbers = new HashSet<ulong>();
        foreach (NamespaceNode device in devices)
        {
            space.Attempt(() =>
            {
                if (space.EvaluateChild(device, "_PRW").Object is AmlPackage { Count: > 0 } wake && wake[0].IsInteger)
                {
                    numbers.Add(wake[0].Integer);
                }
            });
        }

        return numbers;
    }

    private void ForEachBlock(Action<GeneralEventBlock> action)
    {
        lock (_lock)
        {
            Array.ForEach(_blocks, action);
        }
    }
}
