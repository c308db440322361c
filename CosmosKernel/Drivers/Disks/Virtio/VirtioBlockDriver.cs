using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Disks;

[Driver("virtio-blk")]
internal sealed class VirtioBlockDriver : PciDriver
{
    private const ushort TransitionalId = 0x1001;
    private const ushort ModernId = 0x1042;

    protected override bool Probe(PciFunction function) =>
        function is { VendorId: VirtioTransport.VendorId, DeviceId: TransitionalId or ModernId };

    protected override void Start(PciDevice device) => device.Offer(new VirtioDisk(device));
}
