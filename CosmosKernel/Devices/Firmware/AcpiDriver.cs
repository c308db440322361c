using CosmosKernel.Acpi;

namespace CosmosKernel.Devices;

/// <summary>A driver for devices that the firmware's namespace lists.</summary>
/// <param name="ids">The hardware or compatible ids that it serves, such as <c>PNP0501</c>.</param>
public abstract class AcpiDriver(params string[] ids) : Driver
{
    private static readonly Lock BindingLock = new();
    private static readonly HashSet<AcpiNode> Taken = [];

    internal override void StartOnFreeDevices()
    {
        // Linked drivers come before added ones.
        DeviceBoot.AwaitDrivers();
        foreach (AcpiNode node in MachineAcpi.TryGetSystem()?.Firmware.FindDevices(ids) ?? [])
        {
            lock (BindingLock)
            {
                if (!Taken.Contains(node) && TryStartOn(node))
                {
                    Taken.Add(node);
                }
            }
        }
    }

    /// <summary>Whether it serves a present device that has one of its ids. It only looks: the device may go to another.</summary>
    protected virtual bool Probe(AcpiNode node) => true;

    /// <summary>Sets a device up, and offers what it provides.</summary>
    protected abstract void Start(AcpiDevice device);

    private bool TryStartOn(AcpiNode node)
    {
        var device = new AcpiDevice(Name, node);
        bool isWanted = false;
        device.Attempt(() => isWanted = Probe(node));
        return isWanted && device.TryStart(() => Start(device));
    }
}
