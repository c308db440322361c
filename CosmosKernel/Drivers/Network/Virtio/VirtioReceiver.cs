using System.Runtime.InteropServices;
using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Network;

/// <summary>
/// The receive queue. Its buffers lie side by side and are offered in that order, so a long frame that fills several is already in one
/// piece. Only one that wraps around the end is copied.
/// </summary>
internal sealed class VirtioReceiver
{
    private const int QueueNumber = 0;
    private const int MostBuffers = 256;
    private const int MemorySize = MostBuffers * Ethernet.BufferSize;
    private const int LongestFrame = Ethernet.HeaderLength + ushort.MaxValue;

    /// <summary>Buffers go back to the device when this share of them is free.</summary>
    private const int RefillDivisor = 8;

    private readonly VirtioRing _ring;
    private readonly MemoryRange _memory;
    private readonly int _headerLength;
    private readonly int _headLength;
    private readonly int _descriptorsPerBuffer;
    private readonly int _bufferCount;
    private readonly int _bufferSize;
    private readonly bool _mergesBuffers;
    private readonly byte[] _joined;

    public VirtioReceiver(Device device, VirtioTransport transport, VirtioNetFeatures features)
    {
        _mergesBuffers = (features & VirtioNetFeatures.MergesBuffers) != 0;
        bool isHeaderApart = !_mergesBuffers && VirtioNetHeader.StandsApartWith(features);
        _headerLength = VirtioNetHeader.LengthWith(features);
        _headLength = isHeaderApart ? _headerLength : 0;
        _descriptorsPerBuffer = isHeaderApart ? 2 : 1;
        _ring = new VirtioRing(device, transport, QueueNumber, (ulong)features);
        _bufferCount = Math.Min(_ring.Size / _descriptorsPerBuffer, MostBuffers);
        _bufferSize = MemorySize / _bufferCount;
        _memory = device.AllocateDma(MemorySize);
        _joined = (features & VirtioNetFeatures.ReceivesLongFrames) != 0 ? new byte[_headerLength + LongestFrame] : [];
    }

    /// <summary>The device sees the buffers at the first <see cref="Receive"/>.</summary>
    public void Start(ushort vector)
    {
        _ring.Start(vector);
        for (int buffer = 0; buffer < _bufferCount; buffer++)
        {
            int index = buffer * _descriptorsPerBuffer;
            _ring.Describe(index, _memory.PhysicalAddress + (ulong)(buffer * _bufferSize), _bufferSize, true, _headLength);
            _ring.Offer(index);
        }
    }

    public ReadOnlySpan<byte> Receive(out bool isChecksumGood)
    {
        while (true)
        {
            // A buffer is offered again as soon as it is taken, but only here does the device learn of that.
            if (_ring.Unpublished * RefillDivisor >= _bufferCount)
            {
                _ring.Publish();
            }

            int returned = _ring.Returned;
            if (returned == 0)
            {
                isChecksumGood = false;
                return [];
            }

            int start = TakeBuffer(out int length);
            VirtioNetHeader header = MemoryMarshal.Read<VirtioNetHeader>(_memory.Bytes[start..]);
            ReadOnlySpan<byte> whole = _mergesBuffers && header.Buffers > 1
                ? TakeRest(start, length, Math.Min(header.Buffers, returned) - 1)
                : _memory.Bytes.Slice(start, length);
            if (whole.Length > _headerLength)
            {
                isChecksumGood = header.IsChecksumGood;
                return whole[_headerLength..];
            }
        }
    }

    public void Listen() => _ring.InterruptBeyond(0);

    public void Mute() => _ring.Mute();

    /// <summary>Returns where the buffer starts.</summary>
    private int TakeBuffer(out int length)
    {
        int index = _ring.Take(out length);
        _ring.Offer(index);
        length = Math.Clamp(length, 0, _bufferSize);
        return (index >> (_descriptorsPerBuffer - 1)) * _bufferSize;
    }

    /// <summary>Takes the other buffers of a frame, and gives all of it. Gives none if it is too long to be one.</summary>
    private ReadOnlySpan<byte> TakeRest(int start, int length, int buffers)
    {
        int joined = 0;
        for (; buffers > 0; buffers--)
        {
            int next = TakeBuffer(out int added);
            if (next != start + length)
            {
                joined = Join(joined, start, length);
                start = next;
                length = 0;
            }

            length += added;
        }

        if (joined == 0)
        {
            return _memory.Bytes.Slice(start, length);
        }

        joined = Join(joined, start, length);
        return joined <= _joined.Length ? _joined.AsSpan(0, joined) : [];
    }

    private int Join(int joined, int start, int length)
    {
        if (joined + length <= _joined.Length)
        {
            _memory.Bytes.Slice(start, length).CopyTo(_joined.AsSpan(joined));
        }

        return joined + length;
    }
}
