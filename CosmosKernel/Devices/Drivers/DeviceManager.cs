using System.Diagnostics.CodeAnalysis;

namespace CosmosKernel.Devices;

/// <summary>The machine's devices as a whole. Any thread may call any member.</summary>
public static class DeviceManager
{
    /// <summary>Every function on the PCI buses, each bridge followed by what lies behind it.</summary>
    public static IReadOnlyList<PciFunction> PciFunctions => PciBus.Functions;

    /// <summary>
    /// Starts a driver that has no <see cref="DriverAttribute"/> on the devices that have none, and returns when its disks are mounted.
    /// </summary>
    /// <param name="name">What <c>pci</c>, <c>irq</c>, <c>ports</c> and the log call it.</param>
    /// <param name="driver">What it throws goes to the kernel's log.</param>
    public static void Add(string name, Driver driver)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(driver);
        driver.Name = name;
        driver.StartOnFreeDevices();
    }

    /// <summary>All that drivers have given to <see cref="Device.Offer"/> of one type. It waits until the boot has started them.</summary>
    public static IReadOnlyList<T> Find<T>()
        where T : class
    {
        DeviceBoot.AwaitDrivers();
        return RunningDevices.Offered<T>();
    }

    /// <summary>Stores all files, stops the drivers and turns the machine off.</summary>
    /// <exception cref="InvalidOperationException">The firmware could not do it. The system is still running.</exception>
    [DoesNotReturn]
    public static void PowerOff() => MachinePower.Shutdown();

    /// <summary>Stores all files, stops the drivers and restarts the machine.</summary>
    [DoesNotReturn]
    public static void Restart() => MachinePower.Reboot();
}
