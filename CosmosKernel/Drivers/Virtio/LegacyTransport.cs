namespace CosmosKernel.Drivers.Virtio;

/// <summary>Virtio before version 1: a few ports in BAR 0, and queues whose sizes the device fixes.</summary>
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
    private const int ConfigurationVector = 20;
    private const int QueueVector = 22;
    private const int Configuration = 20;
    private const int ConfigurationAfterVectors = 24;

    private readonly PortRange _ports = device.GetPortBar(0);

    protected override byte Status
    {
        get => _ports.Read8(DeviceStatus);
        set => _ports.Write8(DeviceStatus, value);
    }

    protected override bool ConfirmsFeatures => false;

    private int ConfigurationStart => UsesMessages ? ConfigurationAfterVectors : Configuration;

    public override int GetQueueSize(int number)
    {
        _ports.Write16(QueueSelect, (ushort)number);
        return _ports.Read16(QueueEntries);
    }

    public override void SetConfigurationVector(ushort vector) => _ports.Write16(ConfigurationVector, vector);

    public override byte ReadConfiguration8(int offset) => _ports.Read8(ConfigurationStart + offset);

    public override ushort ReadConfiguration16(int offset) => _ports.Read16(ConfigurationStart + offset);

    public override uint ReadConfiguration(int offset) => _ports.Read32(ConfigurationStart + offset);

    public override void Notify(int queue = 0) => _ports.Write16(QueueNotify, (ushort)queue);

    protected override byte ReadInterruptStatus() => _ports.Read8(InterruptStatus);

    protected override ulong ChooseFeatures(ulong wanted)
    {
        uint agreed = _ports.Read32(DeviceFeatures) & (uint)wanted;
        _ports.Write32(DriverFeatures, agreed);
        return agreed;
    }

    protected override void StartQueue(ushort number, VirtioQueue queue, ushort vector)
    {
        _ports.Write16(QueueSelect, number);
        if (UsesMessages)
        {
            _ports.Write16(QueueVector, vector);
        }

        _ports.Write32(QueuePage, (uint)(queue.Descriptors.PhysicalAddress / VirtioQueue.PageSize));
    }
}
