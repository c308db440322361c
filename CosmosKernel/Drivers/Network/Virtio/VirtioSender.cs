using System.Runtime.InteropServices;
using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Network;

/// <summary>The transmit queue. It raises an interrupt only after it has been full, and sent frames are collected on the way.</summary>
internal sealed class VirtioSender
{
    private const int QueueNumber = 1;
    private const int MostSlots = 256;
    private const int MemorySize = 512 * 1024;

    private readonly VirtioRing _ring;
    private readonly MemoryRange _memory;
    private readonly SendSpace _space;
    private readonly int _headerLength;
    private readonly int _headLength;
    private readonly int _descriptorsPerSlot;

    // The device may give frames back in any order.
    private readonly bool[] _isSent;
    private bool _owesRing;

    public VirtioSender(Device device, VirtioTransport transport, VirtioNetFeatures features)
    {
        bool isHeaderApart = VirtioNetHeader.StandsApartWith(features);
        _headerLength = VirtioNetHeader.LengthWith(features);
        _headLength = isHeaderApart ? _headerLength : 0;
        _descriptorsPerSlot = isHeaderApart ? 2 : 1;
        _ring = new VirtioRing(device, transport, QueueNumber, (ulong)features);
        _memory = device.AllocateDma(MemorySize);
        _isSent = new bool[Math.Min(_ring.Size / _descriptorsPerSlot, MostSlots)];
        _space = new SendSpace(MemorySize, _isSent.Length);
    }

    public void Start(ushort vector)
    {
        _space.ReleaseAll();
        _ring.Start(vector);
    }

    public bool TryCollectAll()
    {
        bool isIdle = _ring.TryTakeAll();
        if (isIdle)
        {
            _space.ReleaseAll();
        }

        return isIdle;
    }

    public Span<byte> Begin(int length)
    {
        TryCollectAll();
        int total = _headerLength + length;
        return _space.TryReserve(total) || TryMakeRoom(total) ? _memory.Bytes.Slice(_space.Offset + _headerLength, length) : [];
    }

    public void End(int length, FrameOffload offload)
    {
        int offset = _space.Offset;
        Span<byte> header = _memory.Bytes.Slice(offset, VirtioNetHeader.FullLength);
        VirtioNetHeader fields = VirtioNetHeader.For(offload);
        if (_headerLength < VirtioNetHeader.FullLength)
        {
            // The frame begins where the last field would be.
            fields = fields with { Buffers = MemoryMarshal.Read<ushort>(header[_headerLength..]) };
        }

        MemoryMarshal.Write(header, in fields);
        int total = _headerLength + length;
        int slot = _space.Commit(total);
        int index = slot * _descriptorsPerSlot;
        _isSent[slot] = false;
        _ring.Describe(index, _memory.PhysicalAddress + (ulong)offset, total, isWrittenByDevice: false, _headLength);
        _ring.Offer(index);
    }

    /// <summary>Shows the device all that is queued. It may need <see cref="Ring"/> to look.</summary>
    public void Publish()
    {
        if (_ring.Show())
        {
            Volatile.Write(ref _owesRing, true);
        }
    }

    /// <summary>Any thread may call it.</summary>
    public void Ring()
    {
        if (Interlocked.Exchange(ref _owesRing, false))
        {
            _ring.Ring();
        }
    }

    public void Flush()
    {
        Publish();
        Ring();
    }

    public void Mute() => _ring.Mute();

    private bool TryMakeRoom(int length)
    {
        Flush();
        while (true)
        {
            int withDevice = Collect();
            if (_space.TryReserve(length))
            {
                return true;
            }

            _ring.InterruptBeyond(withDevice / 2);
            if (_ring.Returned == 0)
            {
                return false;
            }

            _ring.Mute();
        }
    }

    /// <summary>Returns the number of frames that the device still has.</summary>
    private int Collect()
    {
        for (int returned = _ring.Returned; returned > 0; returned--)
        {
            _isSent[_ring.Take(out _) / _descriptorsPerSlot] = true;
        }

        while (_space.Count > 0 && _isSent[_space.OldestSlot])
        {
            _space.ReleaseOldest();
        }

        return _ring.Untaken;
    }
}
