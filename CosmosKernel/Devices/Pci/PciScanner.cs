using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Devices;

/// <summary>Finds the functions on and behind the root buses, by the bus numbers that the firmware assigned.</summary>
internal sealed class PciScanner(IPciConfiguration configuration)
{
    private readonly List<PciFunction> _found = [];

    // Misconfigured bridges can form a circle.
    private readonly HashSet<PciAddress> _visitedBuses = [];

    /// <summary>The functions, each bridge followed by what lies behind it.</summary>
    public static IReadOnlyList<PciFunction> Scan(IPciConfiguration configuration, IEnumerable<PciAddress> rootBuses) =>
        new PciScanner(configuration).Scan(rootBuses);

    /// <summary>Adds the functions of more root buses, and gives all that have been found so far.</summary>
    public IReadOnlyList<PciFunction> Scan(IEnumerable<PciAddress> rootBuses)
    {
        foreach (PciAddress bus in rootBuses)
        {
            ScanBus(bus, bridge: null);
        }

        return _found.ToArray();
    }

    private void ScanBus(PciAddress bus, PciFunction? bridge)
    {
        if (!_visitedBuses.Add(bus))
        {
            return;
        }

        for (byte device = 0; device < PciAddress.DevicesPerBus; device++)
        {
            PciFunction? first = Add(bus with { Device = device }, bridge);
            if (first is not null && (first.Read8(PciRegister.HeaderType) & PciRegister.MultiFunction) != 0)
            {
                for (byte function = 1; function < PciAddress.FunctionsPerDevice; function++)
                {
                    Add(bus with { Device = device, Function = function }, bridge);
                }
            }
        }
    }

    private PciFunction? Add(PciAddress address, PciFunction? bridge)
    {
        if (configuration.Read(address, PciRegister.VendorId, sizeof(ushort)) is 0 or ushort.MaxValue)
        {
            return null;
        }

        var function = new PciFunction(configuration, address, bridge);
        _found.Add(function);
        if (function.IsBridge)
        {
            ScanBus(new PciAddress(function.Read8(PciRegister.SecondaryBus), 0, 0, address.Segment), function);
        }

        return function;
    }
}
