using CosmosKernel.Abi;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Tables;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers.Acpi;

/// <summary>Brings ACPI up on a thread of its own, so that only those who need it wait for it, and its failure stops nothing else.</summary>
internal static class AcpiDriver
{
    private const int IsaInterrupts = 16;

    private static readonly Lazy<IReadOnlyList<AcpiTable>> FoundTables = new(FindTables);
    private static readonly ManualResetEventSlim Settled = new(initialState: false, spinCount: 0);
    private static bool _isStarted;
    private static volatile AcpiSystem? _system;
    private static volatile string _problem = "the firmware's code is still running";

    /// <summary>The firmware's tables, or none. It does not wait for AML.</summary>
    public static IReadOnlyList<AcpiTable> Tables => FoundTables.Value;

    /// <summary>The system if it is up, without waiting.</summary>
    public static AcpiSystem? ReadySystem => _system;

    private static TimeSpan Patience => TimeSpan.FromSeconds(40);

    private static MachineHost Host => MachineHost.Instance;

    public static void Start()
    {
        if (!Interlocked.Exchange(ref _isStarted, true))
        {
            new Thread(BringUp) { Name = "acpi", IsBackground = true }.Start();
        }
    }

    /// <summary>Waits until the namespace is ready. Null means that the machine has to do without.</summary>
    public static AcpiSystem? TryGetSystem()
    {
        if (TryGetSystem(Patience) is null)
        {
            // Nobody else need wait as long again.
            Settled.Set();
        }

        return _system;
    }

    /// <summary>For a caller that has another way to its goal.</summary>
    public static AcpiSystem? TryGetSystem(TimeSpan limit)
    {
        Start();
        Settled.Wait(limit);
        return _system;
    }

    /// <exception cref="InvalidOperationException">ACPI did not come up. The message says why.</exception>
    public static AcpiSystem GetSystem() => TryGetSystem() ?? throw new InvalidOperationException($"ACPI is not available: {_problem}.");

    /// <summary>The lines below 16 are those that the MADT may override.</summary>
    public static InterruptSource SourceOf(InterruptRoute route) => new(
        (int)route.Number,
        IsIsa: route.Number < IsaInterrupts,
        route.IsEdge ? TriggerMode.Edge : TriggerMode.Level,
        route.IsActiveLow ? Polarity.ActiveLow : Polarity.ActiveHigh);

    private static IReadOnlyList<AcpiTable> FindTables()
    {
        try
        {
            IReadOnlyList<AcpiTable> tables = TableFinder.Find(Host, Statistics.Boot.Rsdp);
            foreach ((ushort first, int count) in Fadt.From(tables)?.Ports ?? [])
            {
                PortOwners.Claim(first, count, "ACPI");
            }

            return tables;
        }
        catch (AcpiException error)
        {
            Fail(error);
            return [];
        }
    }

    private static void BringUp()
    {
        try
        {
            if (Tables.Count > 0)
            {
                TimeSpan start = Host.Now;
                AcpiSystem system = _system = new AcpiSystem(Host, Tables);
                Settled.Set();
                KernelLog.Write($"acpi: {Tables.Count} tables, ready after {(int)(Host.Now - start).TotalMilliseconds} ms");
                StartEvents(system);
            }
        }
        catch (Exception error)
        {
            Fail(error);
        }
        finally
        {
            Settled.Set();
        }
    }

    private static void StartEvents(AcpiSystem system)
    {
        system.Namespace.DebugOutput = value => Host.Warn($"debug: {value}");
        system.Events.PowerButtonPressed += Power.OnButtonPressed;
        system.Events.Start();
        if (!system.Fadt.IsHardwareReduced && system.Fadt.SciInterrupt != 0)
        {
            int sci = system.Fadt.SciInterrupt;
            InterruptHandler.Attach(InterruptSource.SystemControl(sci) with { IsIsa = sci < IsaInterrupts }, "acpi", system.Events.Serve);
        }

        foreach ((InterruptRoute route, Action serve) in system.Events.FindEventDevices())
        {
            InterruptHandler.Attach(SourceOf(route), "acpi event", serve);
        }
    }

    private static void Fail(Exception error)
    {
        _problem = error.Message.TrimEnd('.');
        Host.Warn(_problem);
    }
}
