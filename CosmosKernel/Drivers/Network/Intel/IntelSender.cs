using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Network;

/// <summary>The transmit ring of an Intel card. A context descriptor tells it how to sum and cut the frames that follow.</summary>
internal sealed class IntelSender(Device device, MemoryRange registers)
{
    private const int Count = 256;
    private const int DescriptorSize = 16;
    private const int MemorySize = 256 * 1024;
    private const int LongestPiece = 8192;

    /// <summary>A context, the pieces of the longest frame, and its last word.</summary>
    private const int MostDescriptorsPerFrame = 1 + (Ethernet.MaxSegmentedFrame / LongestPiece) + 1 + 1;

    // Control and gaps, with the manual's values for full duplex on copper.
    private const uint Enable = 1 << 1;
    private const uint PadsShortFrames = 1 << 3;
    private const uint CollisionSettings = (0x0F << 4) | (0x3F << 12);
    private const uint Gaps = 10 | (8 << 10) | (6 << 20);

    // A descriptor's command. A context has other meanings for the first two.
    private const uint IsData = 1 << 20;
    private const uint EndsFrame = 1 << 24;
    private const uint AddsCrc = 1 << 25;
    private const uint IsTcp = 1 << 24;
    private const uint IsIpv4 = 1 << 25;
    private const uint Segments = 1 << 26;
    private const uint ReportsDone = 1 << 27;
    private const uint IsExtended = 1 << 29;

    // Its last word.
    private const uint Done = 1 << 0;
    private const uint SumsIpHeader = 1 << 8;
    private const uint SumsTransport = 1 << 9;
    private const int HeaderLengthShift = 8;
    private const int SegmentSizeShift = 16;

    // A context's ranges: for IP and then for the transport, the start, the field and the last byte, or 0 for all.
    private const int FieldShift = 8;
    private const int LastByteShift = 16;
    private const int TransportShift = 32;

    // A frame.
    private const int IpLength = Ethernet.HeaderLength + 2;
    private const int IpChecksum = Ethernet.HeaderLength + 10;
    private const int TcpChecksumOffset = 16;

    private readonly MemoryRange _ring = device.AllocateDma(Count * DescriptorSize);
    private readonly MemoryRange _memory = device.AllocateDma(MemorySize);
    private readonly SendSpace _space = new(MemorySize, Count);
    private readonly int[] _lastDescriptors = new int[Count];

    // So that the tail never goes back.
    private readonly Lock _doorbellLock = new();

    // These count descriptors, and are masked for each use.
    private int _collected;
    private int _rung;
    private int _published;
    private int _next;

    // Those of the card's context, if that is for checksums alone.
    private ulong _ranges;

    private Span<Descriptor> Descriptors => MemoryMarshal.Cast<byte, Descriptor>(_ring.Bytes);

    public void Start()
    {
        _space.ReleaseAll();
        lock (_doorbellLock)
        {
            _collected = _rung = _published = _next = 0;
        }

        _ranges = 0;
        IntelRegister.SetRing(registers, IntelRegister.SendRing, _ring);
        registers.Write32(IntelRegister.SendGaps, Gaps);
        registers.Write32(IntelRegister.SendControl, Enable | PadsShortFrames | CollisionSettings);
    }

    public bool TryCollectAll()
    {
        if (_collected != _next && !IsDone(_next - 1))
        {
            return false;
        }

        _collected = _next;
        _space.ReleaseAll();
        return true;
    }

    public Span<byte> Begin(int length)
    {
        TryCollectAll();
        if (!TryReserve(length))
        {
            Flush();
            Collect();
            if (!TryReserve(length))
            {
                return [];
            }
        }

        return _memory.Bytes.Slice(_space.Offset, length);
    }

    public void End(int length, FrameOffload offload)
    {
        Span<byte> frame = _memory.Bytes.Slice(_space.Offset, length);
        ulong address = _memory.PhysicalAddress + (ulong)_space.Offset;
        if (offload.SegmentSize != 0)
        {
            AddSegmented(frame, address, offload);
        }
        else if (offload.ChecksumStart != 0)
        {
            AddSummed(frame, address, offload);
        }
        else
        {
            Add(address, (uint)length | AddsCrc | EndsFrame | ReportsDone, options: 0);
        }

        _lastDescriptors[_space.Commit(length)] = _next - 1;
    }

    /// <summary>The next ring hands over all that is queued now.</summary>
    public void Publish() => Volatile.Write(ref _published, _next);

    /// <summary>Any thread may call it.</summary>
    /// <param name="again">Also if the card has been told everything.</param>
    public void Ring(bool again = false)
    {
        lock (_doorbellLock)
        {
            int published = Volatile.Read(ref _published);
            if (again || _rung != published)
            {
                _rung = published;
                registers.Write32(IntelRegister.SendRing + IntelRegister.RingTail, (uint)(published & (Count - 1)));
            }
        }
    }

    public void Flush()
    {
        Publish();
        Ring();
    }

    private static ulong RangesOf(FrameOffload offload)
    {
        int ip = Ethernet.HeaderLength | (IpChecksum << FieldShift) | ((offload.ChecksumStart - 1) << LastByteShift);
        int transport = offload.ChecksumStart | ((offload.ChecksumStart + offload.ChecksumOffset) << FieldShift);
        return (uint)ip | ((ulong)(uint)transport << TransportShift);
    }

    /// <summary>The card adds each segment's own length to the headers and to their sums.</summary>
    private static void RemoveLengths(Span<byte> frame, FrameOffload offload)
    {
        BinaryPrimitives.WriteUInt16BigEndian(frame[IpLength..], 0);
        BinaryPrimitives.WriteUInt16BigEndian(frame[IpChecksum..], 0);
        Span<byte> field = frame[(offload.ChecksumStart + offload.ChecksumOffset)..];
        int sum = BinaryPrimitives.ReadUInt16BigEndian(field) + (ushort)~(frame.Length - offload.ChecksumStart);
        BinaryPrimitives.WriteUInt16BigEndian(field, (ushort)(sum > ushort.MaxValue ? sum - ushort.MaxValue : sum));
    }

    private void AddSummed(Span<byte> frame, ulong address, FrameOffload offload)
    {
        ulong ranges = RangesOf(offload);
        if (ranges != _ranges)
        {
            _ranges = ranges;
            Add(ranges, IsExtended | IsIpv4 | (offload.ChecksumOffset == TcpChecksumOffset ? IsTcp : 0), options: 0);
        }

        // QEMU's 82574 would count the padding into the sum. The card pads by itself.
        int length = Math.Min(frame.Length, Ethernet.HeaderLength + BinaryPrimitives.ReadUInt16BigEndian(frame[IpLength..]));
        Add(address, (uint)length | IsExtended | IsData | AddsCrc | EndsFrame | ReportsDone, SumsTransport);
    }

    private void AddSegmented(Span<byte> frame, ulong address, FrameOffload offload)
    {
        const uint Command = IsExtended | IsData | AddsCrc | Segments;
        const uint Options = SumsIpHeader | SumsTransport;
        RemoveLengths(frame, offload);
        _ranges = 0;
        uint sizes = (uint)((offload.HeaderLength << HeaderLengthShift) | (offload.SegmentSize << SegmentSizeShift));
        Add(RangesOf(offload), (uint)(frame.Length - offload.HeaderLength) | IsExtended | IsIpv4 | IsTcp | Segments, sizes);

        // A real card may report a long last piece as done before it has read all of it, so the last word goes by itself.
        int body = frame.Length - sizeof(uint);
        for (int offset = 0; offset < body; offset += LongestPiece)
        {
            Add(address + (ulong)offset, (uint)Math.Min(body - offset, LongestPiece) | Command, Options);
        }

        Add(address + (ulong)body, sizeof(uint) | Command | EndsFrame | ReportsDone, Options);
    }

    private void Add(ulong address, uint command, uint options) =>
        Descriptors[_next++ & (Count - 1)] = new Descriptor { Address = address, Command = command, Options = options };

    private bool IsDone(int descriptor) => (Volatile.Read(ref Descriptors[descriptor & (Count - 1)].Options) & Done) != 0;

    private bool TryReserve(int length) => _next - _collected + MostDescriptorsPerFrame < Count && _space.TryReserve(length);

    private void Collect()
    {
        while (_space.Count > 0 && IsDone(_lastDescriptors[_space.OldestSlot]))
        {
            _collected = _lastDescriptors[_space.OldestSlot] + 1;
            _space.ReleaseOldest();
        }
    }

    private struct Descriptor
    {
        public ulong Address;
        public uint Command;
        public uint Options;
    }
}
