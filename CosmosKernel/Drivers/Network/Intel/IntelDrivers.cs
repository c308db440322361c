namespace CosmosKernel.Drivers.Network;

/// <summary>Intel's 82540EM and 82545EM. They have only a pin.</summary>
[Driver("e1000")]
internal sealed class E1000Driver : PciDriver
{
    private const ushort Id82540EM = 0x100E;
    private const ushort Id82545EM = 0x100F;

    protected override bool Probe(PciFunction function) => function is { VendorId: IntelCard.VendorId, DeviceId: Id82540EM or Id82545EM };

    protected override void Start(PciDevice device)
    {
        var card = new IntelCard(device, isExpress: false);
        device.Offer(card);
        CardInterrupt.UsePin(device, card);
    }
}

/// <summary>Intel's 82574L. With MSI, unlike MSI-X, it behaves as the older cards do.</summary>
[Driver("e1000e")]
internal sealed class E1000EDriver : PciDriver
{
    private const ushort Id82574L = 0x10D3;

    protected override bool Probe(PciFunction function) => function is { VendorId: IntelCard.VendorId, DeviceId: Id82574L };

    protected override void Start(PciDevice device)
    {
        var card = new IntelCard(device, isExpress: true);
        device.Offer(card);
        if (device.GetInterrupts(1, InterruptKinds.Msi) is [Interrupt message])
        {
            CardInterrupt.UseMessage(message, card);
        }
        else
        {
            CardInterrupt.UsePin(device, card);
        }
    }
}
