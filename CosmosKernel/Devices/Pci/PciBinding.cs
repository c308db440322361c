using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>Gives each PCI function to the first driver that wants it and starts. Linked drivers come before added ones.</summary>
internal static class PciBinding
{
    private const byte MassStorageClass = 0x01;
    private const byte NetworkClass = 0x02;

    // The network cards that can be found without AML go first, so that a server's lease waits for neither that nor the disks.
    private static readonly Lazy<Dictionary<PciFunction, List<PciDriver>>> FirstCandidates = new(ProbeFirst);

    // All others are probed before any is started, so that a driver that is added meanwhile need not wait for the disks.
    private static readonly Lazy<Dictionary<PciFunction, List<PciDriver>>> Candidates = new(Probe);

    public static void StartLinkedDrivers()
    {
        foreach ((PciFunction function, List<PciDriver> drivers) in FirstCandidates.Value)
        {
            Start(function, drivers);
        }

        foreach (PciFunction function in PciBus.Functions)
        {
            if (!FirstCandidates.Value.ContainsKey(function))
            {
                Start(function, Candidates.Value[function]);
            }
        }
    }

    public static void StartAdded(PciDriver driver)
    {
        foreach (PciFunction function in PciBus.Functions)
        {
            if (driver.Wants(function))
            {
                AwaitLinkedDriver(function);
                driver.TryStartOn(function);
            }
        }
    }

    /// <summary>Waits for the boot only if one of its drivers wants the function.</summary>
    public static void AwaitLinkedDriver(PciFunction function)
    {
        if (Candidates.Value[function].Count > 0)
        {
            DeviceBoot.AwaitDisks();
        }
    }

    private static void Start(PciFunction function, List<PciDriver> drivers)
    {
        bool hasDriver = drivers.Exists(driver => driver.TryStartOn(function));
        if (!hasDriver && function.Class is MassStorageClass or NetworkClass)
        {
            string kind = function.Class == NetworkClass ? "network card" : "disk controller";
            KernelLog.Write($"The {kind} {function.VendorId:X4}:{function.DeviceId:X4} at {function} has no driver");
        }
    }

    private static Dictionary<PciFunction, List<PciDriver>> ProbeFirst() =>
        PciBus.FirstFunctions.Where(function => function.Class == NetworkClass).ToDictionary(function => function, Ask);

    private static Dictionary<PciFunction, List<PciDriver>> Probe() =>
        PciBus.Functions.ToDictionary(function => function, function => FirstCandidates.Value.GetValueOrDefault(function) ?? Ask(function));

    private static List<PciDriver> Ask(PciFunction function) =>
        [.. LinkedDrivers.All.OfType<PciDriver>().Where(driver => driver.Wants(function))];
}
