namespace CosmosKernel.Devices;

/// <summary>How the CPU treats a device's memory.</summary>
public enum MemoryCaching
{
    /// <summary>Each access reaches the device, in order. For registers.</summary>
    Uncached,

    /// <summary>Writes are gathered, and may pass each other. For pixels.</summary>
    WriteCombining,

    /// <summary>Like RAM. For memory that the firmware or a hypervisor shares.</summary>
    Cached,
}
