using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Devices;

/// <summary>A driver's hold on a device of the ACPI namespace. Its resources are numbered from 0 within each kind.</summary>
public sealed class AcpiDevice : Device
{
    internal AcpiDevice(string driverName, AcpiNode node)
        : base(driverName, node.ToString()) => Node = node;

    /// <summary>For its methods, its notifications and its operation regions.</summary>
    public AcpiNode Node { get; }

    /// <summary>Claims a range of ports that the device's <c>_CRS</c> lists.</summary>
    /// <exception cref="InvalidOperationException">It lists too few.</exception>
    public PortRange GetPorts(int index = 0)
    {
        RangeResource range = Pick(Ranges(RangeKind.Ports), index, "range of ports");
        return ClaimPorts(checked((int)range.Minimum), checked((int)range.Length));
    }

    /// <summary>Maps a range of memory that the device's <c>_CRS</c> lists.</summary>
    /// <exception cref="InvalidOperationException">It lists too few.</exception>
    public MemoryRange GetMemory(int index = 0)
    {
        RangeResource range = Pick(Ranges(RangeKind.Memory), index, "range of memory");
        return MapMemory(range.Minimum, checked((int)range.Length));
    }

    /// <summary>An interrupt that the device's <c>_CRS</c> lists, with the trigger and polarity that it gives.</summary>
    /// <exception cref="InvalidOperationException">It lists too few.</exception>
    public Interrupt GetInterrupt(int index = 0)
    {
        IEnumerable<LinePath> lines =
            from resource in Node.ReadResources().OfType<InterruptResource>()
            from number in resource.Numbers
            select new LinePath(MachineAcpi.SourceOf(new InterruptRoute(number, resource.IsEdge, resource.IsActiveLow)));
        return Own(Pick(lines, index, "interrupt"));
    }

    private IEnumerable<RangeResource> Ranges(RangeKind kind) =>
        Node.ReadResources().OfType<RangeResource>().Where(range => range.Kind == kind && range.Length > 0);

    private T Pick<T>(IEnumerable<T> all, int index, string what)
        where T : class => all.ElementAtOrDefault(index) ?? throw new InvalidOperationException($"{Node} has no {what} number {index}.");
}
