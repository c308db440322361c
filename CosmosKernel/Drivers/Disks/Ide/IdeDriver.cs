namespace CosmosKernel.Drivers.Disks;

/// <summary>IDE on PCI. Each channel is either at the ports and IRQ of the PC/AT, or "native", with the function's own.</summary>
[Driver("ide")]
internal sealed class IdeDriver : PciDriver
{
    private const byte IdeSubclass = 0x01;
    private const byte HasBusMaster = 0x80;
    private const int BusMasterBar = 4;
    private const int ControlPortOffset = 2;

    private readonly bool[] _isLegacyTaken = new bool[LegacyIdeDriver.ChannelCount];

    protected override bool Probe(PciFunction function) => function is { Class: StorageClass.Code, Subclass: IdeSubclass };

    protected override void Start(PciDevice device)
    {
        List<IdeChannel> native = [];
        for (int index = 0; index < LegacyIdeDriver.ChannelCount; index++)
        {
            IdeBusMaster? busMaster = FindBusMaster(device, index);
            bool isNative = (device.Function.ProgrammingInterface & (1 << (2 * index))) != 0;
            if (isNative && PortsOf(device, 2 * index) is { } commands && PortsOf(device, (2 * index) + 1) is { } control)
            {
                native.Add(new IdeChannel(device, commands, control.Slice(ControlPortOffset, 1), busMaster));
            }
            else if (!isNative && !_isLegacyTaken[index])
            {
                _isLegacyTaken[index] = true;
                LegacyIdeDriver.StartChannel(device, index, busMaster);
            }
        }

        IdeChannel.Start(device, native, () => device.GetInterrupt(InterruptKinds.Line));
    }

    private static IdeBusMaster? FindBusMaster(PciDevice device, int channel) =>
        (device.Function.ProgrammingInterface & HasBusMaster) != 0 && PortsOf(device, BusMasterBar) is { } ports
            ? new IdeBusMaster(device, ports.Slice(channel * IdeBusMaster.PortCount, IdeBusMaster.PortCount))
            : null;

    private static PortRange? PortsOf(PciDevice device, int bar) =>
        device.Function.GetBar(bar) is { IsPort: true, Address: not 0 } ? device.GetPortBar(bar) : null;
}
