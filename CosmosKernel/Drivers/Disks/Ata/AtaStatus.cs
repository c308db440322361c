namespace CosmosKernel.Drivers.Disks;

/// <summary>The status register's bits that matter. "Ready" is not among them, as CD drives set it at will.</summary>
[Flags]
internal enum AtaStatus : byte
{
    None = 0,
    Error = 0x01,
    DataRequest = 0x08,
    DeviceFault = 0x20,
    Busy = 0x80,
}
