using CosmosKernel.Abi;
using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Tables;
using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// This machine's ACPI. It comes up on a thread of its own, so that only those who need it wait for it, and its failure stops nothing else.
/// </summary>
public static class MachineAcpi
{
    internal const int IsaInterrupts = 16;

    private const int BootFlagsOffset = 109;
    private const ulong ForbidsMessages = 1 << 3;

    private static readonly Lazy<IReadOnlyList<AcpiTable>> FoundTables = new(FindTables);
    private static readonly ManualResetEventSlim Settled = new(initialState: false, spinCount: 0);
    private static bool _isStarted;
    private static volatile AcpiSystem? _system;
    private static volatile string _problem = "the firmware's code is still running";

    /// <summary>The firmware's tables, or none. It does not wait for AML.</summary>
    public static IReadOnlyList<AcpiTable> Tables => FoundTables.Value;

    /// <summary>The firmware's namespace. It waits until the firmware's AML has been loaded, for 40 seconds at most.</summary>
    /// <exception cref="InvalidOperationException">ACPI did not come up. The message says why.</exception>
    public static AcpiFirmware Firmware => GetSystem().Firmware;

    /// <summary>The system if it is up, without waiting.</summary>
    internal static AcpiSystem? ReadySystem => _system;

    /// <summary>The FADT's boot flags can say that MSI does not work on this machine.</summary>
    internal static bool AllowsMessages =>
        !Tables.Any(table => table.Signature == "FACP" && (table.Read(BootFlagsOffset, sizeof(ushort)) & ForbidsMessages) != 0);

    private static TimeSpan Patience => TimeSpan.FromSeconds(40);

    private static MachineHost Host => MachineHost.Instance;

    internal static void Start()
    {
        if (!Interlocked.Exchange(ref _isStarted, true))
        {
            new Thread(BringUp) { Name = "acpi", IsBackground = true }.Start();
        }
    }

    /// <summary>Waits until the namespace is ready. Null means that the machine has to do without.</summary>
    internal static AcpiSystem? TryGetSystem()
    {
        if (TryGetSystem(Patience) is null)
        {
            // Nobody else need wait as long again.
            Settled.Set();
        }

        return _system;
    }

    /// <summary>For a caller that has another way to its goal.</summary>
    internal static AcpiSystem? TryGetSystem(TimeSpan limit)
    {
        Start();
        Settled.Wait(limit);
        return _system;
    }

    /// <exception cref="InvalidOperationException">ACPI did not come up. The message says why.</exception>
    internal static AcpiSystem GetSystem() =>
        TryGetSystem() ?? throw new InvalidOperationException($"ACPI is not available: {_problem}.");

    /// <summary>The lines below 16 are those that the MADT may override.</summary>
    internal static InterruptSource SourceOf(InterruptRoute route) => new(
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
        system.Events.PowerButtonPressed += MachinePower.OnButtonPressed;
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
