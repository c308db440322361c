using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Resources;

namespace CosmosKernel.Acpi.Devices;

/// <summary>Tells which interrupt a PCI pin is wired to (ACPI 6.5, section 6.2.13). Any thread may call it.</summary>
internal sealed class PciRouter
{
    private const int Pins = 4;
    private const int DeviceShift = 16;
    private const ulong AllFunctions = 0xFFFF;

    private readonly AcpiNamespace _space;
    private readonly Lock _lock = new();
    private readonly InterruptLinks _links;
    private readonly Dictionary<NamespaceNode, AmlPackage[]> _tables = [];

    /// <summary>_PIC must have run.</summary>
    public PciRouter(AcpiNamespace space)
    {
        _space = space;
        _links = new InterruptLinks(space);
        var roots = new List<PciRootBridge>();
        foreach (NamespaceNode node in space.FindDevices(PciRootBridge.Ids))
        {
            space.Attempt(() => roots.Add(ReadRoot(node)));
        }

        RootBridges = roots;
    }

    public IReadOnlyList<PciRootBridge> RootBridges { get; }

    /// <summary>
    /// Routes a pin, where 0 is INTA, of the last function of a path. Those before it are the bridges from the root bus down.
    /// Null means that the firmware has no route for it.
    /// </summary>
    public InterruptRoute? Route(IReadOnlyList<PciAddress> path, int pin)
    {
        lock (_lock)
        {
            // For each function, the namespace's device for the bus that it is on.
            var buses = new NamespaceNode?[path.Count];
            buses[0] = RootBridges.FirstOrDefault(root => root.Segment == path[0].Segment && root.Bus == path[0].Bus)?.Node;
            for (int level = 1; level < path.Count && buses[level - 1] is { } above; level++)
            {
                buses[level] = FindBridge(above, path[level - 1]);
            }

            for (int level = path.Count - 1; level >= 0; level--)
            {
                if (buses[level] is { } bus && Look(bus, path[level], pin) is { } route)
                {
                    return route;
                }

                // A bridge without a table rotates the pins by the device number (PCI-to-PCI Bridge Specification 1.2, section 9.1).
                pin = (pin + path[level].Device) % Pins;
            }

            return null;
        }
    }

    /// <summary>The bus range in _CRS is more reliable than _BBN, which is often missing.</summary>
    private PciRootBridge ReadRoot(NamespaceNode node)
    {
        var root = PciRootBridge.Read(_space, node);
        RangeResource? buses = null;
        _space.Attempt(() => buses = _space.ResourcesOf(node).OfType<RangeResource>().FirstOrDefault(range => range.Kind == RangeKind.Buses));
        return buses is null ? root : root with { Bus = (byte)buses.Minimum };
    }

    private NamespaceNode? FindBridge(NamespaceNode bus, PciAddress bridge)
    {
        ulong device = (ulong)bridge.Device << DeviceShift;
        var matches = new List<NamespaceNode>();
        foreach (NamespaceNode child in _space.Children(bus).Where(child => child.Type == AmlType.Device))
        {
            _space.Attempt(() =>
            {
                ulong? address = _space.EvaluateInteger(child, "_ADR");
                if ((address == (device | bridge.Function) || address == (device | AllFunctions)) && _space.StatusOf(child) != 0)
                {
                    matches.Add(child);
                }
            });
        }

        // Firmware may describe one slot twice, for example once for hot-plugging.
        return matches.Find(match => _space.Child(match, "_PRT") is not null) ?? matches.FirstOrDefault();
    }

    private InterruptRoute? Look(NamespaceNode bus, PciAddress function, int pin)
    {
        if (!_tables.TryGetValue(bus, out AmlPackage[]? table))
        {
            AmlValue result = default;
            _space.Attempt(() => result = _space.EvaluateChild(bus, "_PRT"));
            IEnumerable<AmlValue> entries = (result.Object as AmlPackage)?.Elements ?? [];
            _tables[bus] = table = [.. entries.Select(entry => entry.Object).OfType<AmlPackage>().Where(entry => entry is [{ IsInteger: true }, { IsInteger: true }, _, _])];
        }

        if (table.FirstOrDefault(entry => entry[0].Integer >> DeviceShift == function.Device && entry[1].Integer == (ulong)pin) is not [_, _, var source, var index])
        {
            return null;
        }

        // Some firmware has the last two the wrong way round.
        (source, index) = source.IsInteger && index.Object is NodeReference ? (index, source) : (source, index);
        return source.Object switch
        {
            NodeReference link => _links.Resolve(link.Node),
            AmlString { Bytes.Length: > 0 } path when NameString.TryParse(path.Text, out NameString name) && _space.Find(bus, name) is { } link => _links.Resolve(link),
            _ when (source.IsInteger || source.IsNothing) && index.Integer != 0 => new InterruptRoute((uint)index.Integer),
            _ => throw new AcpiException($"the _PRT of {bus} names a link device that does not exist, for device {function.Device}"),
        };
    }
}
