namespace Cosmos.HAL.BlockDevice;

/// <summary>Only the name, which editors put in a kernel's <c>using static</c> lines by accident. The disks are <see cref="BlockDevice.Devices"/>.</summary>
public static class ATA_PIO;
