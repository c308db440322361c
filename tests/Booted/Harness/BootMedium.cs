namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>How a QEMU machine is given the ISO.</summary>
internal enum BootMedium
{
    Cd,
    CdAsPrimaryMaster,
    Disk,
    UsbStick,
}
