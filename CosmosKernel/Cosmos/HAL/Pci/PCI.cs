using CosmosKernel.Devices;

namespace Cosmos.HAL;

public class PCI
{
    private static readonly Lazy<List<PCIDevice>> Found = new(() => [.. PciBus.Functions.Select(function => new PCIDevice(function))]);

    public static List<PCIDevice> Devices => Found.Value;

    public static uint Count => (uint)Devices.Count;

    public static void Setup() => _ = Found.Value;

    public static PCIDevice? GetDevice(VendorID aVendorID, DeviceID aDeviceID) => GetDevice((ushort)aVendorID, (ushort)aDeviceID);

    public static PCIDevice? GetDevice(ushort aVendorID, ushort aDeviceID) =>
        Devices.Find(device => device.VendorID == aVendorID && device.DeviceID == aDeviceID);

    public static PCIDevice? GetDevice(uint bus, uint slot, uint function) =>
        Devices.Find(device => (device.bus, device.slot, device.function) == (bus, slot, function));

    public static PCIDevice? GetDeviceClass(ClassID Class, SubclassID SubClass) =>
        Devices.Find(device => device.ClassCode == (byte)Class && device.Subclass == (byte)SubClass);

    public static PCIDevice? GetDeviceClass(ClassID aClass, SubclassID aSubClass, ProgramIF aProgIF) =>
        Devices.Find(device => device.ClassCode == (byte)aClass && device.Subclass == (byte)aSubClass && device.ProgIF == (byte)aProgIF);

    public static bool Exists(PCIDevice? pciDevice) =>
        pciDevice is not null && GetDevice(pciDevice.VendorID, pciDevice.DeviceID) is not null;

    public static bool Exists(VendorID aVendorID, DeviceID aDeviceID) => GetDevice(aVendorID, aDeviceID) is not null;
}
