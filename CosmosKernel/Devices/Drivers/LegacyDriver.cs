namespace CosmosKernel.Devices;

/// <summary>A driver for a device that no bus lists, such as the PC's fixed ports. It is started once, and looks for itself.</summary>
public abstract class LegacyDriver : Driver
{
    /// <summary>Whether it starts before the kernel's <c>Main</c>, as the console's drivers do. It must then wait for nothing.</summary>
    protected virtual bool StartsBeforeMain => false;

    internal bool IsEarly => StartsBeforeMain;

    internal override void StartOnFreeDevices()
    {
        var device = new Device(Name, place: null);
        device.TryStart(() => Start(device));
    }

    /// <summary>Sets the device up, if it is there, and offers what it provides.</summary>
    protected abstract void Start(Device device);
}
