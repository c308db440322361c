namespace CosmosKernel.Devices;

/// <summary>
/// Says which devices it serves, and starts each of them. Derive from <see cref="PciDriver"/>, <see cref="AcpiDriver"/>,
/// <see cref="LegacyDriver"/> or <see cref="FileSystemDriver"/>, and mark the class with <see cref="DriverAttribute"/>.
/// </summary>
/// <remarks>
/// One instance serves all devices of its kind, so what belongs to one device goes into an object that <c>Start</c> creates.
/// A driver that throws is written to the kernel's log and left out, and the device goes to the next one that wants it.
/// </remarks>
public abstract class Driver
{
    private protected Driver()
    {
    }

    internal string Name { get; set; } = "";

    /// <summary>Starts the driver on each device that it serves and that has no driver yet.</summary>
    internal abstract void StartOnFreeDevices();
}
