using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Acpi.Regions;

/// <summary>Who serves each address space.</summary>
internal sealed class RegionHandlers
{
    private readonly Func<OperationRegion, IAddressSpace>?[] _openers = new Func<OperationRegion, IAddressSpace>?[byte.MaxValue + 1];
    private readonly IMessageBus?[] _buses = new IMessageBus?[byte.MaxValue + 1];

    public static bool CarriesMessages(RegionSpace space) =>
        space is RegionSpace.SMBus or RegionSpace.Ipmi or RegionSpace.GeneralPurposeIO or RegionSpace.GenericSerialBus;

    public void Add(RegionSpace space, Func<OperationRegion, IAddressSpace> open) => _openers[(int)space] = open;

    public void Add(RegionSpace space, IMessageBus bus) => _buses[(int)space] = bus;

    public bool Serves(RegionSpace space) => _openers[(int)space] is not null || _buses[(int)space] is not null;

    public IAddressSpace Open(OperationRegion region) => (_openers[(int)region.Space] ?? throw Unserved(region))(region);

    public IMessageBus BusOf(OperationRegion region) => _buses[(int)region.Space] ?? throw Unserved(region);

    private static AcpiException Unserved(OperationRegion region) => new($"no driver serves {region}");
}
