namespace CosmosKernel.Drivers.Virtio;

/// <summary>Virtio 1, whose structures lie in memory BARs that vendor capabilities point to (Virtio 1.2, section 4.1.4).</summary>
internal sealed class ModernTransport : VirtioTransport
{
    private const byte VendorCapability = 0x09;
    private const int MostEntries = 256;
    private const int MostQueues = 2;
    private const int BarCount = 6;
    private const int UpperShift = 32;
    private const ulong Version1 = 1UL << 32;

    /// <summary>No IOMMU is on, so the addresses stay the same.</summary>
    private const ulong PlatformAccess = 1UL << 33;

    // A capability.
    private const int StructureType = 3;
    private const int StructureBar = 4;
    private const int StructureOffset = 8;
    private const int StructureLength = 12;
    private const int NotifyMultiplier = 16;

    // The common structure.
    private const int DeviceFeatureHalf = 0;
    private const int DeviceFeatures = 4;
    private const int DriverFeatureHalf = 8;
    private const int DriverFeatures = 12;
    private const int ConfigurationVector = 16;
    private const int DeviceStatus = 20;
    private const int QueueSelect = 22;
    private const int QueueEntries = 24;
    private const int QueueVector = 26;
    private const int QueueEnable = 28;
    private const int QueueNotifyIndex = 30;
    private const int QueueDescriptors = 32;
    private const int QueueAvailable = 40;
    private const int QueueUsed = 48;

    private readonly MemoryRange _common;
    private readonly MemoryRange _notifications;
    private readonly MemoryRange _interruptStatus;
    private readonly MemoryRange _configuration;
    private readonly uint _notifyMultiplier;
    private readonly int[] _notifyOffsets = new int[MostQueues];

    private ModernTransport(PciDevice device, int common, int notifications, int interruptStatus, int configuration)
        : base(device)
    {
        _common = Map(device, common);
        _notifications = Map(device, notifications);
        _interruptStatus = Map(device, interruptStatus);
        _configuration = Map(device, configuration);
        _notifyMultiplier = device.Function.Read32(notifications + NotifyMultiplier);
    }

    private enum Structure : byte
    {
        Common = 1,
        Notifications = 2,
        InterruptStatus = 3,
        Configuration = 4,
    }

    protected override byte Status
    {
        get => _common.Read8(DeviceStatus);
        set => _common.Write8(DeviceStatus, value);
    }

    protected override bool ConfirmsFeatures => true;

    /// <summary>Returns null for a device that has only the legacy ports.</summary>
    public static ModernTransport? TryCreate(PciDevice device) =>
        Find(device.Function, Structure.Common) is int common
        && Find(device.Function, Structure.Notifications) is int notifications
        && Find(device.Function, Structure.InterruptStatus) is int interruptStatus
        && Find(device.Function, Structure.Configuration) is int configuration
            ? new ModernTransport(device, common, notifications, interruptStatus, configuration)
            : null;

    public override int GetQueueSize(int number)
    {
        _common.Write16(QueueSelect, (ushort)number);
        return Math.Min((int)_common.Read16(QueueEntries), MostEntries);
    }

    public override void SetConfigurationVector(ushort vector) => _common.Write16(ConfigurationVector, vector);

    public override byte ReadConfiguration8(int offset) => _configuration.Read8(offset);

    public override ushort ReadConfiguration16(int offset) => _configuration.Read16(offset);

    public override uint ReadConfiguration(int offset) => _configuration.Read32(offset);

    public override void Notify(int queue = 0) => _notifications.Write16(_notifyOffsets[queue], (ushort)queue);

    protected override byte ReadInterruptStatus() => _interruptStatus.Read8(0);

    protected override ulong ChooseFeatures(ulong wanted)
    {
        wanted |= Version1 | PlatformAccess;
        return ChooseHalf(0, (uint)wanted) | ((ulong)ChooseHalf(1, (uint)(wanted >> UpperShift)) << UpperShift);
    }

    protected override void StartQueue(ushort number, VirtioQueue queue, ushort vector)
    {
        _common.Write16(QueueSelect, number);
        _common.Write16(QueueEntries, (ushort)queue.Size);
        _common.Write16(QueueVector, vector);
        WriteAddress(QueueDescriptors, queue.Descriptors);
        WriteAddress(QueueAvailable, queue.Available);
        WriteAddress(QueueUsed, queue.Used);
        _notifyOffsets[number] = (int)(_common.Read16(QueueNotifyIndex) * _notifyMultiplier);
        _common.Write16(QueueEnable, 1);
    }

    /// <summary>A structure may be offered more than once, and also in ports.</summary>
    private static int? Find(PciFunction function, Structure structure)
    {
        foreach (int capability in function.FindCapabilities(VendorCapability))
        {
            int bar = function.Read8(capability + StructureBar);
            if (function.Read8(capability + StructureType) == (byte)structure
                && bar < BarCount
                && function.GetBar(bar) is { IsPort: false, Address: not 0 })
            {
                return capability;
            }
        }

        return null;
    }

    private static MemoryRange Map(PciDevice device, int capability)
    {
        PciFunction function = device.Function;
        MemoryRange bar = device.MapBar(function.Read8(capability + StructureBar));
        return bar.Slice((int)function.Read32(capability + StructureOffset), (int)function.Read32(capability + StructureLength));
    }

    private uint ChooseHalf(uint half, uint wanted)
    {
        _common.Write32(DeviceFeatureHalf, half);
        uint agreed = _common.Read32(DeviceFeatures) & wanted;
        _common.Write32(DriverFeatureHalf, half);
        _common.Write32(DriverFeatures, agreed);
        return agreed;
    }

    private void WriteAddress(int register, MemoryRange memory)
    {
        _common.Write32(register, (uint)memory.PhysicalAddress);
        _common.Write32(register + sizeof(uint), (uint)(memory.PhysicalAddress >> UpperShift));
    }
}
