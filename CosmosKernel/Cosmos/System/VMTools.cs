using Cosmos.HAL;

namespace Cosmos.System;

/// <summary>Tells hypervisors apart by their PCI devices.</summary>
public static class VMTools
{
    private const byte SubsystemVendorRegister = 0x2C;
    private const ushort RedHat = 0x1AF4;

    public static bool IsVirtualBox => PCI.Exists(VendorID.VirtualBox, DeviceID.VBoxGuest);

    public static bool IsQEMU => PCI.Devices.Exists(device => device.ReadRegister16(SubsystemVendorRegister) == RedHat);

    /// <summary>Kernels ask this to learn whether the display is VMware's, so it is also true where that is imitated.</summary>
    public static bool IsVMWare => PCI.Exists(VendorID.VMWare, DeviceID.SVGAIIAdapter);
}
