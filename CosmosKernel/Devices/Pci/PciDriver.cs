namespace CosmosKernel.Devices;

/// <summary>A driver for PCI devices.</summary>
public abstract class PciDriver : Driver
{
    internal bool Wants(PciFunction function)
    {
        try
        {
            return Probe(function);
        }
        catch (Exception error)
        {
            Core.KernelLog.Write($"{Name} {function}: left out: {error.Message}");
            return false;
        }
    }

    /// <summary>Returns false if the function has another driver, or this one threw.</summary>
    internal bool TryStartOn(PciFunction function)
    {
        if (!function.TryReserve(Name))
        {
            return false;
        }

        var device = new PciDevice(Name, function);
        return device.TryStart(() =>
        {
            device.Prepare();
            Start(device);
        });
    }

    internal override void StartOnFreeDevices() => PciBinding.StartAdded(this);

    /// <summary>Whether it serves a function, as a rule by its ids or its class. It only looks: the function may go to another.</summary>
    protected abstract bool Probe(PciFunction function);

    /// <summary>Sets a device up, and offers what it provides. The device already answers at its BARs.</summary>
    protected abstract void Start(PciDevice device);
}
