using CosmosKernel.Acpi.Aml;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Platform;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi;

/// <summary>
/// A machine's ACPI objects, and the way to evaluate them. Any thread may call it. One lock lets one thread run AML at a
/// time, and is given up only while that AML sleeps or waits.
/// </summary>
internal sealed class AcpiNamespace
{
    private const int FirstWideRevision = 2;

    // A handler that calls back in has frames of its own on the stack.
    private const int NestingPerReentry = 16;

    private readonly Lock _lock = new();
    private readonly Dictionary<int, Evaluation> _evaluationsByThread = [];

    public AcpiNamespace(IAcpiHost host, IReadOnlyList<AcpiTable> tables)
    {
        Host = host;
        Tables = tables;
        Firmware = new AcpiFirmware(this);
        AcpiTable? main = tables.FirstOrDefault(table => table.Signature == "DSDT");
        Converter = main?.Revision < FirstWideRevision ? AmlConverter.Narrow : AmlConverter.Wide;
        Predefine("_GPE", AmlScope.Plain);
        Predefine("_PR", AmlScope.Plain);
        Predefine("_SB", AmlScope.Device);
        Predefine("_SI", AmlScope.Plain);
        Predefine("_TZ", AmlScope.Device);
        Predefine("_REV", OperatingSystemInterface.Revision);
        Predefine("_OS", new AmlString(OperatingSystemInterface.Name));
        Predefine("_GL", GlobalLock);
        Predefine("_OSI", new AmlMethod(flags: 1) { BuiltIn = AnswerInterfaceQuery });
        Handlers.Add(RegionSpace.SystemMemory, _ => host.Memory);
        Handlers.Add(RegionSpace.SystemIO, _ => host.Ports);
        Handlers.Add(RegionSpace.PciConfig, region => PciFunctionSpace.Open(this, region));
    }

    /// <summary>AML ran Notify. Raised on the evaluating thread, once it has left the interpreter.</summary>
    public event Action<NamespaceNode, ulong>? Notified;

    public IAcpiHost Host { get; }

    /// <summary>All of the firmware's tables.</summary>
    public IReadOnlyList<AcpiTable> Tables { get; }

    public NamespaceNode Root { get; } = NamespaceNode.CreateRoot();

    /// <summary>For the width of integers that the DSDT's revision sets for all tables.</summary>
    public AmlConverter Converter { get; }

    public RegionHandlers Handlers { get; } = new();

    public AmlMutex GlobalLock { get; } = new(syncLevel: 0);

    /// <summary>The firmware's side of the global lock, if it has one.</summary>
    public FirmwareLock? FirmwareLock { get; set; }

    public TimeSpan TimeLimit { get; set; } = AmlLimits.Time;

    /// <summary>Gets what AML stores in the Debug object.</summary>
    public Action<AmlValue>? DebugOutput { get; set; }

    /// <summary>The tables whose code has run. The lock guards it.</summary>
    public List<AcpiTable> LoadedTables { get; } = [];

    /// <summary>Whether the first tables have run. A region that is declared later gets its _REG at once.</summary>
    public bool IsLoaded { get; private set; }

    /// <summary>Whether initialization has got so far that a new handler is announced by _REG.</summary>
    public bool AnnouncesRegions { get; set; }

    /// <summary>What drivers see of it.</summary>
    public AcpiFirmware Firmware { get; }

    private static TimeSpan CancellationInterval => TimeSpan.FromMilliseconds(50);

    /// <summary>Runs the DSDT and then the SSDTs. Errors in them are warnings to the host.</summary>
    public void Load() => Visit(evaluation =>
    {
        IEnumerable<AcpiTable> main = Tables.Where(table => table.Signature == "DSDT").Take(1);
        IEnumerable<AcpiTable> secondary = Tables.Where(table => table.Signature is "SSDT" or "PSDT");
        Interpreter.Load(evaluation, [.. main, .. secondary], Root);
        IsLoaded = true;
    });

    /// <summary>Runs _REG, _STA and _INI, after which the firmware's methods may be used.</summary>
    public void Initialize() => new DeviceInitializer(this).Run();

    /// <summary>Serves an address space. The function is asked once for each region, at its first access.</summary>
    public void AddHandler(RegionSpace space, Func<OperationRegion, IAddressSpace> open) => Visit(_ =>
    {
        Handlers.Add(space, open);
        ConnectRegions();
    });

    public void AddHandler(RegionService service) => Visit(_ =>
    {
        Handlers.Add(service);
        ConnectRegions();
    });

    public void RemoveHandler(RegionService service) => Visit(_ =>
    {
        RegionAnnouncer.Disconnect(this, service);
        Handlers.Remove(service);
        ConnectRegions();
    });

    /// <summary>Runs _REG for the regions that have got a handler, once initialization has reached that step.</summary>
    public void ConnectRegions()
    {
        if (AnnouncesRegions)
        {
            Visit(_ => RegionAnnouncer.Connect(this, Descendants(Root)));
        }
    }

    /// <summary>The object at a path from the root, as people type it, or null.</summary>
    /// <exception cref="FormatException">The text is not a path.</exception>
    public NamespaceNode? Find(string path) => Find(Root, NameString.Parse(path));

    public NamespaceNode? Find(NamespaceNode scope, NameString name)
    {
        lock (_lock)
        {
            return scope.Find(name);
        }
    }

    /// <summary>An object directly within another, or null.</summary>
    public NamespaceNode? Child(NamespaceNode parent, string name)
    {
        lock (_lock)
        {
            return parent.Child(NameSeg.Parse(name))?.Target;
        }
    }

    public NamespaceNode[] Children(NamespaceNode parent)
    {
        lock (_lock)
        {
            return [.. parent.Children];
        }
    }

    /// <summary>Everything below a node, parents first, in the order of declaration.</summary>
    public IReadOnlyList<NamespaceNode> Descendants(NamespaceNode top)
    {
        var found = new List<NamespaceNode>();
        lock (_lock)
        {
            Collect(top);
        }

        return found;

        void Collect(NamespaceNode parent)
        {
            for (int index = 0; index < parent.Children.Count; index++)
            {
                found.Add(parent.Children[index]);
                Collect(parent.Children[index]);
            }
        }
    }

    /// <summary>Runs a method or reads an object. The result is the caller's own copy.</summary>
    /// <exception cref="AcpiException">The firmware's code failed.</exception>
    public AmlValue Evaluate(NamespaceNode node, params AmlValue[] arguments) => Evaluate(node, arguments, CancellationToken.None);

    /// <summary>A cancelled method stops where it is, and gives up its mutexes.</summary>
    public AmlValue Evaluate(NamespaceNode node, AmlValue[] arguments, CancellationToken cancellation) =>
        Visit(evaluation => Interpreter.Evaluate(evaluation, node.Target, arguments), cancellation);

    /// <summary>Evaluates an object directly within another. The result is nothing if there is no such object.</summary>
    public AmlValue EvaluateChild(NamespaceNode parent, string name, params AmlValue[] arguments) =>
        Child(parent, name) is { } child ? Evaluate(child, arguments) : default;

    public ulong? EvaluateInteger(NamespaceNode parent, string name) =>
        EvaluateChild(parent, name) is { IsNothing: false } value ? Converter.ToInteger(value) : null;

    /// <summary>Does something whose failure is only worth a warning, and returns whether it succeeded.</summary>
    public bool Attempt(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (AcpiException error)
        {
            Host.Warn(error.Message);
            return false;
        }
    }

    /// <summary>For the interpreter, which holds the lock.</summary>
    public void SleepUnlocked(TimeSpan time)
    {
        _lock.Exit();
        try
        {
            Host.Sleep(time);
        }
        finally
        {
            _lock.Enter();
        }
    }

    private AmlValue AnswerInterfaceQuery(AmlValue feature) => OperatingSystemInterface.Supports(feature) ? Converter.Ones : 0;

    private void Predefine(string name, AmlValue value) => Root.Add(NameSeg.Parse(name), value);

    private void Visit(Action<Evaluation> work) => Visit(evaluation =>
    {
        work(evaluation);
        return default(AmlValue);
    });

    private AmlValue Visit(Func<Evaluation, AmlValue> work, CancellationToken cancellation = default)
    {
        int thread = Environment.CurrentManagedThreadId;
        if (_lock.IsHeldByCurrentThread)
        {
            return Reenter(_evaluationsByThread[thread], work);
        }

        var evaluation = new Evaluation(this) { Cancellation = cancellation };
        while (!_lock.TryEnter(CancellationInterval))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            _evaluationsByThread.Add(thread, evaluation);
            evaluation.Renew();
            return work(evaluation);
        }
        catch (OutOfMemoryException)
        {
            throw new AcpiException("the firmware's code ran out of memory");
        }
        finally
        {
            _evaluationsByThread.Remove(thread);
            evaluation.Locks.DropAll();
            _lock.Exit();
            evaluation.Notifications.ForEach(notification => Notified?.Invoke(notification.Node, notification.Code));
        }
    }

    /// <summary>A region's handler or _REG runs within the limits of the evaluation that it serves.</summary>
    private static AmlValue Reenter(Evaluation evaluation, Func<Evaluation, AmlValue> work)
    {
        // Each _REG gets the limits afresh, unless running AML has brought it about.
        int nesting = evaluation.Nesting;
        if (nesting == 0)
        {
            evaluation.Renew();
        }

        try
        {
            evaluation.Nesting += NestingPerReentry;
            evaluation.Enter();
            return work(evaluation);
        }
        finally
        {
            evaluation.Nesting = nesting;
            if (nesting == 0)
            {
                evaluation.Locks.DropAll();
            }
        }
    }
}
