namespace CosmosKernel.Drivers.Virtio;

/// <summary>Virtio before version 1: a few ports in BAR 0, and a queue whose size the device fixes.</summary>
internal sealed class LegacyTransport(PciDevice device) : VirtioTransport(device)
{
    private const int DeviceFeatures = 0;
    private const int DriverFeatures = 4;
    private const int QueuePage = 8;
    private const int QueueEntries = 12;
    private const int QueueSelect = 14;
    private const int QueueNotify = 16;
    private const int DeviceStatus = 18;
    private const int InterruptStatus = 19;
    private const int QueueVector = 22;
    private const int Configuration = 20;
    private const int ConfigurationAfterVectors = 24;

    private readonly PortRange _ports = device.GetPortBar(0);

    public override int QueueSize
    {
        get
        {
            _ports.Write16(QueueSelect, 0);
            return _ports.Read16(QueueEntries);
        }
    }

    protected override byte Status
    {
        get => _ports.Read8(DeviceStatus);
        set => _ports.Write8(DeviceStatus, value);
    }

    protected override bool ConfirmsFeatures => false;

    public override uint ReadConfiguration(int offset) =>
        _ports.Read32((UsesMessages ? ConfigurationAfterVectors : Configuration) + offset);

    public override void Notify() => _ports.Write16(QueueNotify, 0);

    protected override void ReadInterruptStatus() => _ports.Read8(InterruptStatus);

    protected override ulong ChooseFeatures(ulong wanted)
    {
        uint agreed = _ports.Read32(DeviceFeatures) & (uint)wanted;
        _ports.Write32(DriverFeatures, agreed);
        return agreed;
    }

    protected override void StartQueue(VirtioQueue queue, ushort vector)
    {
        _ports.Write16(QueueSelect, 0);
        if (UsesMessages)
        {
            _ports.Write16(QueueVector, vector);
        }

        _ports.Write32(QueuePage, (uint)(queue.Descriptors.PhysicalAddress / VirtioQueue.PageSize));
    }
}
