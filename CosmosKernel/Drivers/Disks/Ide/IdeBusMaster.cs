namespace CosmosKernel.Drivers.Disks;

/// <summary>One IDE channel's DMA engine (SFF-8038i), with the buffer that all its transfers pass through.</summary>
internal sealed class IdeBusMaster(Device device, PortRange ports)
{
    public const int PortCount = 8;

    private const int CommandRegister = 0;
    private const int StatusRegister = 2;
    private const int TableRegister = 4;
    private const byte Run = 0x01;
    private const byte ToMemory = 0x08;
    private const byte Active = 0x01;
    private const byte Failed = 0x02;
    private const byte Interrupted = 0x04;
    private const int DescriptorSize = 8;
    private const uint LastDescriptor = 0x80000000;

    /// <summary>No descriptor's memory may cross a multiple of this, which is written as a length of 0.</summary>
    private const uint Boundary = 0x10000;

    private MemoryRange? _memory;

    // The descriptors follow the data. A channel without drives never takes it.
    private MemoryRange Memory => _memory ??= device.AllocateDma(IAtaLink.MaxTransfer + Environment.SystemPageSize);

    public Span<byte> Buffer => Memory.Bytes[..IAtaLink.MaxTransfer];

    private byte Status
    {
        get => ports.Read8(StatusRegister);
        set => ports.Write8(StatusRegister, value);
    }

    public void Prepare(int length, FileAccess direction)
    {
        uint address = (uint)Memory.PhysicalAddress;
        uint end = address + (uint)length;
        for (int descriptor = IAtaLink.MaxTransfer; address < end; descriptor += DescriptorSize)
        {
            uint count = Math.Min(end - address, Boundary - (address % Boundary));
            Memory.Write32(descriptor, address);
            address += count;
            Memory.Write32(descriptor + sizeof(uint), (count % Boundary) | (address == end ? LastDescriptor : 0));
        }

        ports.Write32(TableRegister, (uint)Memory.PhysicalAddress + IAtaLink.MaxTransfer);
        ports.Write8(CommandRegister, direction == FileAccess.Read ? ToMemory : default);
        Status |= Failed | Interrupted;
    }

    public void Start() => ports.Write8(CommandRegister, (byte)(ports.Read8(CommandRegister) | Run));

    /// <summary>The last bytes may still be on their way when the drive has finished. False means that it moved too few.</summary>
    public bool AwaitEnd() => Poll.Until(() => (Status & Active) == 0, TimeSpan.FromSeconds(1));

    /// <summary>Returns whether all went well on the bus.</summary>
    public bool Stop()
    {
        ports.Write8(CommandRegister, (byte)(ports.Read8(CommandRegister) & ~Run));
        return (Status & Failed) == 0;
    }

    /// <summary>The bits are cleared by writing ones, and a failure must stay for <see cref="Stop"/> to see.</summary>
    public void Acknowledge() => Status = (byte)((Status & ~Failed) | Interrupted);
}
