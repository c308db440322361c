using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Devices;

/// <summary>Runs _REG, _STA and _INI in the order that firmware expects (ACPI 6.5, sections 6.5.1 and 6.5.4).</summary>
internal sealed class DeviceInitializer(AcpiNamespace space)
{
    private const ulong Connected = 1;

    private static readonly NameSeg InitializeName = NameSeg.Parse("_INI");

    private readonly HashSet<NamespaceNode> _leadingToInitializer = [];

    public void Run()
    {
        NamespaceNode systemBus = space.Child(space.Root, "_SB")!;
        Initialize(space.Root);
        Initialize(systemBus);

        // Memory and ports are always there, so firmware is not told of them.
        ConnectRegions(candidate => candidate is not (RegionSpace.SystemMemory or RegionSpace.SystemIO) && space.Handlers.Serves(candidate));

        foreach (NamespaceNode initializer in space.Descendants(space.Root).Where(node => node.Name == InitializeName))
        {
            for (NamespaceNode? node = initializer.Parent; node is not null; node = node.Parent)
            {
                _leadingToInitializer.Add(node);
            }
        }

        VisitChildren(space.Root, systemBus);
    }

    /// <summary>Tells each scope with a region in one of the spaces that it may now use it.</summary>
    public void ConnectRegions(Func<RegionSpace, bool> isWanted)
    {
        IEnumerable<(NamespaceNode Scope, RegionSpace Space)> users = space.Descendants(space.Root)
            .Select(node => node.Value.Object)
            .OfType<OperationRegion>()
            .Where(region => isWanted(region.Space))
            .OrderBy(region => (int)region.Space)
            .Select(region => (region.Scope!, region.Space))
            .Distinct();
        foreach ((NamespaceNode scope, RegionSpace regionSpace) in users)
        {
            space.Attempt(() => space.EvaluateChild(scope, "_REG", (ulong)regionSpace, Connected));
        }
    }

    private void Initialize(NamespaceNode device) => space.Attempt(() => space.EvaluateChild(device, "_INI"));

    private void VisitChildren(NamespaceNode parent, NamespaceNode systemBus)
    {
        foreach (NamespaceNode node in space.Children(parent).Where(_leadingToInitializer.Contains))
        {
            // If _STA fails, the device is left alone but its children still get their turn.
            DeviceStatus status = DeviceStatus.Functioning;
            if (node.IsDevice() && node != systemBus && space.Attempt(() => status = space.StatusOf(node)) && status.HasFlag(DeviceStatus.Present))
            {
                Initialize(node);
            }

            if ((status & (DeviceStatus.Present | DeviceStatus.Functioning)) != 0)
            {
                VisitChildren(node, systemBus);
            }
        }
    }
}
