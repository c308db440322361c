using CosmosKernel.Acpi.Hardware;
using CosmosKernel.Acpi.Names;

namespace CosmosKernel.Acpi.Regions;

/// <summary>Who serves each region: the nearest driver above it, or else the system. The namespace's lock guards it.</summary>
internal sealed class RegionHandlers
{
    private readonly Func<OperationRegion, IAddressSpace>?[] _openers = new Func<OperationRegion, IAddressSpace>?[byte.MaxValue + 1];
    private readonly List<RegionService> _services = [];

    public static bool CarriesMessages(RegionSpace space) => space
        is RegionSpace.SMBus or RegionSpace.Ipmi or RegionSpace.GeneralPurposeIO or RegionSpace.GenericSerialBus
        or RegionSpace.PlatformRuntime or RegionSpace.FunctionalFixedHardware;

    public void Add(RegionSpace space, Func<OperationRegion, IAddressSpace> open) => _openers[(int)space] = open;

    public void Add(RegionService service)
    {
        if (ServiceAt(service.Top, service.Space) is not null)
        {
            throw new InvalidOperationException($"{service.Top} already has a handler for {service.Space} regions.");
        }

        _services.Add(service);
    }

    public void Remove(RegionService service) => _services.Remove(service);

    public bool Serves(OperationRegion region) =>
        region.Backing is not null || _openers[(int)region.Space] is not null || ServiceOf(region) is not null;

    public RegionService? ServiceOf(OperationRegion region)
    {
        for (NamespaceNode? node = region.Scope; node is not null && _services.Count > 0; node = node.Parent)
        {
            if (ServiceAt(node, region.Space) is { } service)
            {
                return service;
            }
        }

        return null;
    }

    public IAddressSpace Open(OperationRegion region)
    {
        if (ServiceOf(region) is { } service && region.Backing is not TableSpace && !CarriesMessages(region.Space))
        {
            return service;
        }

        region.Backing ??= _openers[(int)region.Space]?.Invoke(region);
        return region.Backing ?? throw Unserved(region);
    }

    public RegionService BusOf(OperationRegion region) => ServiceOf(region) ?? throw Unserved(region);

    private static AcpiException Unserved(OperationRegion region) => new(AmlError.NoHandler, $"no driver serves {region}");

    private RegionService? ServiceAt(NamespaceNode node, RegionSpace space) =>
        _services.Find(service => service.Top == node && service.Space == space);
}
