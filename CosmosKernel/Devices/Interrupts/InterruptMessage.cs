namespace CosmosKernel.Devices;

/// <summary>The write by which a device interrupts one CPU: edge-triggered, with fixed delivery (Intel's manual, volume 3, MSI).</summary>
internal readonly record struct InterruptMessage(uint ApicId, byte Vector)
{
    private const uint LocalApics = 0xFEE0_0000;
    private const int DestinationShift = 12;

    public uint Address => LocalApics | (ApicId << DestinationShift);

    public ushort Data => Vector;
}
