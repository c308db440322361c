using CosmosKernel.Core;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>Where the kit meets the machine's tree of files: it names the offered disks, and has their volumes mounted.</summary>
internal static class OfferedDisks
{
    private static readonly Lock NamesLock = new();
    private static readonly Dictionary<string, int> CountsByPrefix = [];
    private static DiskManager? _manager;

    public static DiskManager Manager => _manager ?? throw new InvalidOperationException("There is no tree of files outside a kernel.");

    /// <summary>Has a changed volume stored soon.</summary>
    public static Action? Changed { get; private set; }

    public static void Connect(DiskManager manager, Action changed)
    {
        _manager = manager;
        Changed = changed;
    }

    public static void Add(Disk disk)
    {
        string name = NextName(disk.NamePrefix);
        try
        {
            foreach (DeviceContents contents in Manager.Add(new DiskDevice(disk, name, KernelLog.Write)))
            {
                string place = Manager.FindMount(contents.Device) is Mount mount ? $" at {mount.Path}" : "";
                KernelLog.Write($"{contents.Device.Name}: {contents.Summary}{place}");
            }
        }
        catch (Exception error)
        {
            KernelLog.Write($"{name}: {error.Message}");
        }
    }

    private static string NextName(string prefix)
    {
        lock (NamesLock)
        {
            int number = CountsByPrefix.GetValueOrDefault(prefix);
            CountsByPrefix[prefix] = number + 1;
            return prefix + number;
        }
    }
}
