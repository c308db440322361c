namespace CosmosKernel.Drivers.Virtio;

/// <summary>
/// A split queue (Virtio 1.2, section 2.7), laid out as a legacy device needs it. Its own methods keep one chain in it at a time,
/// and <see cref="VirtioRing"/> many.
/// </summary>
internal sealed class VirtioQueue
{
    public const int PageSize = 4096;

    private const int DescriptorSize = 16;
    private const int DescriptorLength = 8;
    private const int DescriptorFlags = 12;
    private const int DescriptorNext = 14;
    private const ushort HasNext = 1;
    private const ushort DeviceWrites = 2;

    // Each ring has flags, an index, its entries, and a word for the other side's event.
    private const int RingIndex = 2;
    private const int RingOverhead = 6;
    private const int UsedEntrySize = 8;

    private readonly MemoryRange _memory;
    private int _chainLength;

    public VirtioQueue(Device device, int size)
    {
        int availableStart = size * DescriptorSize;
        int availableLength = RingOverhead + (size * sizeof(ushort));
        int usedStart = (availableStart + availableLength + PageSize - 1) / PageSize * PageSize;
        int usedLength = RingOverhead + (size * UsedEntrySize);
        _memory = device.AllocateDma(usedStart + usedLength);
        Size = size;
        Descriptors = _memory.Slice(0, availableStart);
        Available = _memory.Slice(availableStart, availableLength);
        Used = _memory.Slice(usedStart, usedLength);
    }

    public int Size { get; }

    public MemoryRange Descriptors { get; }

    public MemoryRange Available { get; }

    public MemoryRange Used { get; }

    public bool IsIdle => Used.Read16(RingIndex) == Available.Read16(RingIndex);

    /// <summary>The device must have been reset.</summary>
    public void Clear()
    {
        _memory.Bytes.Clear();
        _chainLength = 0;
    }

    /// <summary>Adds a buffer to the next chain. Those that the device reads come first.</summary>
    public void Add(ulong physicalAddress, int length, bool isWrittenByDevice)
    {
        MemoryRange descriptor = Descriptors.Slice(_chainLength * DescriptorSize, DescriptorSize);
        _chainLength++;
        descriptor.Write64(0, physicalAddress);
        descriptor.Write32(DescriptorLength, (uint)length);
        descriptor.Write16(DescriptorFlags, (ushort)(HasNext | (isWrittenByDevice ? DeviceWrites : 0)));
        descriptor.Write16(DescriptorNext, (ushort)_chainLength);
    }

    /// <summary>Hands the chain over. Every chain starts at descriptor 0, so the ring's entries stay zero.</summary>
    public void Submit()
    {
        int lastFlags = ((_chainLength - 1) * DescriptorSize) + DescriptorFlags;
        Descriptors.Write16(lastFlags, (ushort)(Descriptors.Read16(lastFlags) & ~HasNext));
        _chainLength = 0;
        Available.Write16(RingIndex, (ushort)(Available.Read16(RingIndex) + 1));
    }
}
