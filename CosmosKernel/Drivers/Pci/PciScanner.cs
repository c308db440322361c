using CosmosKernel.Acpi.Hardware;

namespace CosmosKernel.Drivers.Pci;

/// <summary>Finds the functions on and behind the root buses, by the bus numbers that the firmware assigned.</summary>
internal sealed class PciScanner
{
    private readonly IPciConfiguration _configuration;
    private readonly List<PciFunction> _found = [];

    // Misconfigured bridges can form a circle.
    private readonly bool[] _visited = new bool[byte.MaxValue + 1];

    private PciScanner(IPciConfiguration configuration) => _configuration = configuration;

    /// <summary>The functions, each bridge followed by what lies behind it.</summary>
    public static IReadOnlyList<PciFunction> Scan(IPciConfiguration configuration, IEnumerable<byte> rootBuses)
    {
        var scanner = new PciScanner(configuration);
        foreach (byte bus in rootBuses)
        {
            scanner.ScanBus(bus, bridge: null);
        }

        return scanner._found;
    }

    private void ScanBus(byte bus, PciFunction? bridge)
    {
        if (_visited[bus])
        {
            return;
        }

        _visited[bus] = true;
        for (byte device = 0; device < PciAddress.DevicesPerBus; device++)
        {
            if (Add(new PciAddress(bus, device, 0), bridge) is { } first && (first.Read8(PciRegister.HeaderType) & PciRegister.MultiFunction) != 0)
            {
                for (byte function = 1; function < PciAddress.FunctionsPerDevice; function++)
                {
                    Add(new PciAddress(bus, device, function), bridge);
                }
            }
        }
    }

    private PciFunction? Add(PciAddress address, PciFunction? bridge)
    {
        if (_configuration.Read(address, PciRegister.VendorId, sizeof(ushort)) is 0 or ushort.MaxValue)
        {
            return null;
        }

        var function = new PciFunction(_configuration, address, bridge);
        _found.Add(function);
        if (function.IsBridge)
        {
            ScanBus(function.Read8(PciRegister.SecondaryBus), function);
        }

        return function;
    }
}
