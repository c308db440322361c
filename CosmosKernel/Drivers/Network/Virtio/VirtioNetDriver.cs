using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Network;

[Driver("virtio-net")]
internal sealed class VirtioNetDriver : PciDriver
{
    private const ushort TransitionalId = 0x1000;
    private const ushort ModernId = 0x1041;

    /// <summary>One for both queues, and one for the link.</summary>
    private const int WantedMessages = 2;

    protected override bool Probe(PciFunction function) =>
        function is { VendorId: VirtioTransport.VendorId, DeviceId: TransitionalId or ModernId };

    protected override void Start(PciDevice device)
    {
        IReadOnlyList<Interrupt> messages = device.GetInterrupts(WantedMessages, InterruptKinds.MsiX);
        var card = new VirtioCard(device, messages.Count);
        device.Offer(card);
        if (messages is [_, Interrupt link])
        {
            link.Name += " link";
            link.Attach(card.ServeLink);
        }

        if (messages is [Interrupt frames, ..])
        {
            CardInterrupt.UseMessage(frames, card);
        }
        else
        {
            CardInterrupt.UsePin(device, card);
        }
    }
}
