using CosmosKernel.Core;

namespace CosmosKernel.Devices;

/// <summary>
/// Starts the linked drivers: the console's before <c>Main</c>, and all others on a thread of their own, so that only those who need
/// a device wait for it. That thread goes through the PCI functions, the ACPI devices and the legacy drivers, mounts the disks,
/// and then runs what the drivers have put off.
/// </summary>
internal static class DeviceBoot
{
    private static readonly ManualResetEventSlim DisksMounted = new(initialState: false, spinCount: 0);
    private static readonly ManualResetEventSlim DriversStarted = new(initialState: false, spinCount: 0);

    // Only the boot's own threads use these, one after the other.
    private static readonly List<Disk> FoundDisks = [];
    private static readonly List<Action> PutOff = [];

    // A driver that looks at files or at other devices while it starts must not wait for itself.
    [ThreadStatic]
    private static bool _isBootThread;

    public static bool HaveDriversStarted => DriversStarted.IsSet;

    public static void StartBeforeMain()
    {
        _isBootThread = true;
        LinkedDrivers.AddAll();
        StartEach(driver => driver is LegacyDriver { IsEarly: true });
        ConsoleHardware.ReportMissing();
        _isBootThread = false;
    }

    public static void StartInBackground() => new Thread(Run) { Name = "devices", IsBackground = true }.Start();

    public static void AwaitDisks() => Await(DisksMounted);

    public static void AwaitDrivers() => Await(DriversStarted);

    /// <summary>Mounts a disk. At boot that waits until all have been found.</summary>
    public static void Mount(Disk disk)
    {
        if (_isBootThread && !DisksMounted.IsSet)
        {
            FoundDisks.Add(disk);
        }
        else
        {
            OfferedDisks.Add(disk);
        }
    }

    public static void RunAfterBoot(Action work)
    {
        if (_isBootThread)
        {
            PutOff.Add(work);
        }
        else
        {
            work();
        }
    }

    private static void Await(ManualResetEventSlim stage)
    {
        if (!_isBootThread)
        {
            stage.Wait();
        }
    }

    private static void Run()
    {
        _isBootThread = true;
        bool isAcpiLate = true;
        Attempt(PciBinding.StartLinkedDrivers);
        Attempt(() =>
        {
            // The disks must not wait for AML that runs away.
            isAcpiLate = MachineAcpi.ReadySystem is null;
            StartEach(driver => driver is AcpiDriver && !isAcpiLate);
            StartEach(driver => driver is LegacyDriver { IsEarly: false } or FileSystemDriver);
        });
        Attempt(MountFoundDisks);
        DisksMounted.Set();
        Attempt(() => StartEach(driver => driver is AcpiDriver && isAcpiLate));
        DriversStarted.Set();
        _isBootThread = false;
        PutOff.ForEach(Attempt);
    }

    /// <summary>Hard disks first: they are quicker, and the boot may be waiting for /disk0.</summary>
    private static void MountFoundDisks()
    {
        FoundDisks.FindAll(disk => !disk.IsReadOnly).ForEach(OfferedDisks.Add);
        FoundDisks.FindAll(disk => disk.IsReadOnly).ForEach(OfferedDisks.Add);
    }

    private static void StartEach(Func<Driver, bool> isDue)
    {
        foreach (Driver driver in LinkedDrivers.All)
        {
            if (isDue(driver))
            {
                driver.StartOnFreeDevices();
            }
        }
    }

    private static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
        {
            KernelLog.Write($"devices: {error.Message}");
        }
    }
}
