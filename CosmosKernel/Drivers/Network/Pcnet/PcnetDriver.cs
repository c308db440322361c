namespace CosmosKernel.Drivers.Network;

/// <summary>AMD's PCnet-PCI II and PCnet-FAST III, which VirtualBox gives a machine by default.</summary>
[Driver("pcnet")]
internal sealed class PcnetDriver : PciDriver
{
    private const ushort VendorId = 0x1022;
    private const ushort DeviceId = 0x2000;

    protected override bool Probe(PciFunction function) => function is { VendorId: VendorId, DeviceId: DeviceId };

    protected override void Start(PciDevice device)
    {
        var card = new PcnetCard(device);
        device.Offer(card);
        CardInterrupt.UsePin(device, card, PcnetCard.LinkInterval);
    }
}
