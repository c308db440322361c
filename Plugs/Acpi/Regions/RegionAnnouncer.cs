using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Regions;

/// <summary>Tells firmware by _REG which regions it may use (ACPI 6.5, section 6.5.4). The caller holds the namespace's lock.</summary>
internal static class RegionAnnouncer
{
    private const ulong Disconnected = 0;
    private const ulong Connected = 1;

    /// <summary>Announces those regions among the nodes that have a handler and do not know it yet.</summary>
    public static void Connect(AcpiNamespace space, IEnumerable<NamespaceNode> nodes)
    {
        // Memory, ports and tables are always there, so firmware is not told of them.
        IEnumerable<OperationRegion> regions = RegionsAmong(nodes)
            .Where(region => region.Space is not (RegionSpace.SystemMemory or RegionSpace.SystemIO or TableSpace.Id))
            .Where(region => !region.IsConnected && space.Handlers.Serves(region));
        Announce(space, [.. regions], Connected);
    }

    /// <summary>Announces regions that running code has just declared.</summary>
    public static void ConnectNew(AcpiNamespace space, IEnumerable<OperationRegion> regions) =>
        Announce(space, [.. regions.Where(region => !region.IsConnected && space.Handlers.Serves(region))], Connected);

    /// <summary>Warns the regions of a handler that is about to go, while they can still use it.</summary>
    public static void Disconnect(AcpiNamespace space, RegionService service)
    {
        IEnumerable<OperationRegion> regions = RegionsAmong(space.Descendants(service.Top))
            .Where(region => region.IsConnected && space.Handlers.ServiceOf(region) == service);
        Announce(space, [.. regions], Disconnected);
    }

    private static IEnumerable<OperationRegion> RegionsAmong(IEnumerable<NamespaceNode> nodes) =>
        nodes.Select(node => node.Value.Object).OfType<OperationRegion>();

    private static void Announce(AcpiNamespace space, List<OperationRegion> regions, ulong state)
    {
        regions.ForEach(region => region.IsConnected = state == Connected);
        var told = new HashSet<(NamespaceNode, RegionSpace)>();
        foreach (OperationRegion region in regions.OrderBy(region => (int)region.Space))
        {
            if (told.Add((region.Scope!, region.Space)))
            {
                space.Attempt(() => space.EvaluateChild(region.Scope!, "_REG", (ulong)region.Space, state));
            }
        }
    }
}
