using CosmosKernel.Devices;

namespace Edu;

/// <summary>The attribute is all it takes: the build links the driver, and the boot shows it each PCI function.</summary>
[Driver("edu")]
internal sealed class EduDriver : PciDriver
{
    protected override bool Probe(PciFunction function) => function is { VendorId: 0x1234, DeviceId: 0x11E8 };

    protected override void Start(PciDevice device) => device.Offer(new EduCard(device));
}
