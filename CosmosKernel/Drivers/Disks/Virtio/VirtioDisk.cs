using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Disks;

/// <summary>A virtio block device (Virtio 1.2, section 5.2). A request is a header, the caller's pages and a status byte.</summary>
internal sealed class VirtioDisk : Disk
{
    private const int LargestTransfer = 1024 * 1024;

    /// <summary>Requests and the capacity count in these, whatever the disk's own sectors are.</summary>
    private const int UnitSize = 512;

    // Features, and the fields of the configuration that they make valid.
    private const ulong HasSegmentSize = 1 << 1;
    private const ulong HasSegmentCount = 1 << 2;
    private const ulong WriteProtected = 1 << 5;
    private const ulong HasSectorSize = 1 << 6;
    private const ulong HasFlush = 1 << 9;
    private const ulong WantedFeatures = HasSegmentSize | HasSegmentCount | WriteProtected | HasSectorSize | HasFlush;
    private const int CapacityField = 0;
    private const int SegmentSizeField = 8;
    private const int SegmentCountField = 12;
    private const int SectorSizeField = 20;

    // A request.
    private const int HeaderSector = 8;
    private const int HeaderSize = 16;
    private const int StatusOffset = HeaderSize;
    private const int DescriptorsBesideData = 2;
    private const byte Succeeded = 0;
    private const byte Unanswered = 0xFF;

    private readonly PciDevice _device;
    private readonly VirtioTransport _transport;
    private readonly VirtioQueue _queue;
    private readonly MemoryRange _request;
    private readonly CommandWaiter _waiter;
    private readonly Func<bool> _hasEnded;
    private readonly ulong _features;
    private bool _isRunning;

    public VirtioDisk(PciDevice device)
        : base("virtio")
    {
        _device = device;
        _transport = VirtioTransport.For(device);
        _waiter = new CommandWaiter(device);
        _transport.UsesMessages = _waiter.Connect(device, InterruptKinds.MsiX, _transport.AcknowledgeInterrupt);
        _features = _transport.Negotiate(WantedFeatures);
        SectorSize = (int)ReadField(HasSectorSize, SectorSizeField, otherwise: UnitSize);
        long units = _transport.ReadConfiguration(CapacityField) | ((long)_transport.ReadConfiguration(CapacityField + sizeof(uint)) << 32);
        SectorCount = units * UnitSize / SectorSize;

        // A buffer that does not start on a page touches one page more.
        long segments = Math.Min(ReadField(HasSegmentCount, SegmentCountField, int.MaxValue), _transport.QueueSize - DescriptorsBesideData);
        MaxTransfer = (int)Math.Min((segments - 1) * VirtioQueue.PageSize, LargestTransfer);
        if (MaxTransfer <= 0 || ReadField(HasSegmentSize, SegmentSizeField, int.MaxValue) < VirtioQueue.PageSize)
        {
            throw new NotSupportedException("the device cannot take two pages in one request");
        }

        _queue = new VirtioQueue(device, _transport.QueueSize);
        _request = device.AllocateDma(StatusOffset + 1);
        _hasEnded = () => _queue.IsIdle;
        _transport.Run(_queue);
        _isRunning = true;
    }

    private enum Request : uint
    {
        Read = 0,
        Write = 1,
        Flush = 4,
    }

    public override string Description => "Virtio block device";

    public override int SectorSize { get; }

    public override long SectorCount { get; }

    public override int MaxTransfer { get; }

    public override bool IsReadOnly => (_features & WriteProtected) != 0;

    protected override void Read(long sector, Span<byte> buffer) =>
        Check(_device.LendForDma(buffer, regions => Execute(Request.Read, sector, regions)));

    protected override void Write(long sector, ReadOnlySpan<byte> bytes) =>
        Check(_device.LendForDma(bytes, regions => Execute(Request.Write, sector, regions)));

    /// <summary>A device without the request has no cache.</summary>
    protected override void Flush()
    {
        if ((_features & HasFlush) != 0)
        {
            Check(Execute(Request.Flush, 0, []));
        }
    }

    protected override void Reset()
    {
        _isRunning = false;
        _transport.Negotiate(WantedFeatures);
        _transport.Run(_queue);
        _isRunning = true;
    }

    private static void Check(byte status)
    {
        if (status != Succeeded)
        {
            throw new IOException($"{DiskFailures.Reported} (status {status})");
        }
    }

    /// <summary>Some devices offer a feature and leave its field zero.</summary>
    private long ReadField(ulong feature, int offset, long otherwise) =>
        (_features & feature) != 0 && _transport.ReadConfiguration(offset) is > 0 and uint value ? value : otherwise;

    private byte Execute(Request request, long sector, ReadOnlySpan<DmaRegion> data)
    {
        if (!_isRunning)
        {
            Reset();
        }

        _request.Write32(0, (uint)request);
        _request.Write64(HeaderSector, (ulong)(sector * (SectorSize / UnitSize)));
        _request.Write8(StatusOffset, Unanswered);
        _queue.Add(_request.PhysicalAddress, HeaderSize, isWrittenByDevice: false);
        foreach (DmaRegion region in data)
        {
            _queue.Add(region.PhysicalAddress, region.Length, isWrittenByDevice: request == Request.Read);
        }

        _queue.Add(_request.PhysicalAddress + StatusOffset, sizeof(byte), isWrittenByDevice: true);
        _queue.Submit();
        _transport.Notify();
        if (!_waiter.Wait(_hasEnded, DiskFailures.CommandLimit))
        {
            _isRunning = false;
            _transport.Reset();
            throw DiskFailures.NoAnswer();
        }

        if (_waiter.IsPolling)
        {
            _transport.AcknowledgeInterrupt();
        }

        return _request.Read8(StatusOffset);
    }
}
