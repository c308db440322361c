using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>A card that does its offloads in software, and whose ring can be made to fill up.</summary>
internal sealed class TestCard(byte number, LinkOffloads offloads = LinkOffloads.None) : ILink
{
    private readonly byte[] _buffer = new byte[66000];

    public HardwareAddress HardwareAddress { get; } = HardwareAddress.Read([2, 0, 0, 0, 0, number]);

    public LinkOffloads Offloads => offloads;

    public int MaxFrame => 65000;

    public Interface Interface { get; private set; }

    /// <summary>Without it, frames are only counted, which allocates nothing.</summary>
    public Action<byte[]> Sent { get; set; }

    public Action Flushed { get; set; }

    /// <summary>How many more frames the ring takes.</summary>
    public int Room { get; set; } = int.MaxValue;

    public int Frames { get; private set; }

    public int Flushes { get; private set; }

    public TestCard AddTo(Node node, Ipv4Address address = default, Ipv4Address gateway = default)
    {
        Interface = node.Stack.Add(this);
        Interface.OnLink(true);
        if (!address.IsAny)
        {
            Interface.SetStatic(address, 24, gateway, []);
        }

        return this;
    }

    public Span<byte> BeginSend(int length)
    {
        // A real ring holds the remains of earlier frames.
        _buffer.AsSpan(0, Math.Min(length, 128)).Fill(0xEE);
        return Room > 0 ? _buffer.AsSpan(0, length) : default;
    }

    public void EndSend(int length, in SendOffload offload)
    {
        if (length < 60 || length > (offload.SegmentSize == 0 ? 1514 : MaxFrame) || (offloads == LinkOffloads.None && offload != default))
        {
            throw new InvalidOperationException($"No card takes {length} bytes with {offload}.");
        }

        Room--;
        Frames++;
        if (Sent is null)
        {
            return;
        }

        byte[] frame = _buffer[..length];
        if (offload.SegmentSize != 0)
        {
            Cut(new(frame), offload);
            return;
        }

        if (offload.ChecksumStart != 0)
        {
            Packet.Be16(Packet.Sum(frame.AsSpan(offload.ChecksumStart))).CopyTo(frame, offload.ChecksumStart + offload.ChecksumOffset);
        }

        Sent(frame);
    }

    public void Flush()
    {
        Flushes++;
        Flushed?.Invoke();
    }

    private void Cut(Packet whole, SendOffload offload)
    {
        var from = new Endpoint(whole.Source, whole.SourcePort);
        var to = new Endpoint(whole.Destination, whole.DestinationPort);
        byte[] options = whole.Frame[54..offload.HeaderLength];
        uint next = whole.Sequence;
        uint end = next + (uint)whole.Data.Length;
        foreach (byte[] data in whole.Data.Chunk(offload.SegmentSize))
        {
            int bits = next + (uint)data.Length == end ? whole.Bits : Packet.Ack;
            byte[] segment = Packet.BuildTcp(from, to, next, whole.Acknowledged, bits, whole.Window, options, data);
            Sent([.. whole.Frame[..14], .. Packet.BuildIp(from.Address, to.Address, Protocol.Tcp, segment)]);
            next += (uint)data.Length;
        }
    }
}
