using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>Gives each PCI function to the first driver that wants it and starts. Linked drivers come before added ones.</summary>
internal static class PciBinding
{
    private const byte MassStorageClass = 0x01;

    // All are probed before any is started, so that a driver that is added meanwhile need not wait for the disks.
    private static readonly Lazy<Dictionary<PciFunction, List<PciDriver>>> Candidates = new(Probe);

    public static void StartLinkedDrivers()
    {
        foreach (PciFunction function in PciBus.Functions)
        {
            bool hasDriver = Candidates.Value[function].Exists(driver => driver.TryStartOn(function));
            if (!hasDriver && function.Class == MassStorageClass)
            {
                KernelLog.Write($"The disk controller {function.VendorId:X4}:{function.DeviceId:X4} at {function} has no driver");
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

    private static Dictionary<PciFunction, List<PciDriver>> Probe()
    {
        List<PciDriver> drivers = [.. LinkedDrivers.All.OfType<PciDriver>()];
        return PciBus.Functions.ToDictionary(function => function, function => drivers.FindAll(driver => driver.Wants(function)));
    }
}
