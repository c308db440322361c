namespace CosmosKernel.Drivers.Disks;

/// <summary>The two IDE channels of the PC/AT, which a machine without PCI may still have.</summary>
[Driver("ide")]
internal sealed class LegacyIdeDriver : LegacyDriver
{
    public const int ChannelCount = 2;

    private const int CommandPortCount = 8;

    private static readonly (int Commands, int Control, int Irq)[] Channels = [(0x1F0, 0x3F6, 14), (0x170, 0x376, 15)];

    public static void StartChannel(Device device, int index, IdeBusMaster? busMaster)
    {
        (int commands, int control, int irq) = Channels[index];
        var channel = new IdeChannel(device, device.ClaimPorts(commands, CommandPortCount), device.ClaimPorts(control, 1), busMaster);
        IdeChannel.Start(device, [channel], () => device.GetIsaInterrupt(irq));
    }

    protected override void Start(Device device)
    {
        for (int index = 0; DeviceManager.PciFunctions.Count == 0 && index < ChannelCount; index++)
        {
            StartChannel(device, index, busMaster: null);
        }
    }
}
