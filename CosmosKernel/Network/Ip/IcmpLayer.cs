using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>Answers pings, sends errors at a bounded rate, and passes arriving errors to the sockets that they concern.</summary>
internal sealed class IcmpLayer(NetworkStack stack)
{
    public const int ErrorBurst = 50;

    private const long ErrorInterval = Time.Millisecond;
    private const int SocketLimit = 1024;

    /// <summary>An error quotes at least this much after the IP header: the ports, and TCP's sequence number.</summary>
    private const int ShortestQuote = 8;
    private const int LongestQuote = 64;

    private readonly List<IcmpSocket> _sockets = [];

    /// <summary>The time at which the errors so far would have been sent, at one for each interval.</summary>
    private long _errorsPaidUntil;

    public IcmpSocket? Open(ISocketOwner owner)
    {
        if (_sockets.Count == SocketLimit)
        {
            return null;
        }

        _sockets.EnsureCapacity(_sockets.Count + 1);
        var socket = new IcmpSocket(stack, owner);
        _sockets.Add(socket);
        return socket;
    }

    public void Remove(IcmpSocket socket) => _sockets.Remove(socket);

    public void List(List<SocketSnapshot> list) => _sockets.ForEach(socket => list.Add(socket.Snapshot()));

    public void Receive(in IpPacket packet)
    {
        stack.Counters.IcmpReceived++;
        if (packet.Payload.Length < IcmpHeader.Size || !Checksum.IsRight(packet.Payload))
        {
            stack.Counters.IcmpErrors++;
            return;
        }

        foreach (IcmpSocket socket in _sockets)
        {
            if (socket.Matches(packet.Destination, packet.Source))
            {
                socket.Enqueue(packet, 0, packet.Header, packet.Payload);
            }
        }

        if (packet.IsForMany)
        {
            return;
        }

        ref readonly IcmpHeader header = ref MemoryMarshal.AsRef<IcmpHeader>(packet.Payload);
        if (header.Type == IcmpHeader.EchoRequest)
        {
            Span<byte> reply = stack.Output.Scratch.AsSpan(0, packet.Payload.Length);
            packet.Payload.CopyTo(reply);
            Answer(packet, reply, IcmpHeader.EchoReply, 0);
        }
        else if (header.Type is IcmpHeader.Unreachable or IcmpHeader.TimeExceeded)
        {
            Report(packet.Payload[IcmpHeader.Size..], IcmpReport.From(packet.Source, header.Type, header.Code), header.NextHopMtu.Value);
        }
    }

    public void SendError(in IpPacket packet, byte type, byte code)
    {
        bool isAboutIcmpError = MemoryMarshal.AsRef<IpHeader>(packet.Header).Protocol == Protocol.Icmp
            && packet.Payload is not [IcmpHeader.EchoRequest or IcmpHeader.EchoReply, ..];
        if (packet.IsForMany || isAboutIcmpError || !(packet.Interface.IsLoopback || TryPayForError()))
        {
            return;
        }

        ReadOnlySpan<byte> quote = packet.Payload[..Math.Min(packet.Payload.Length, LongestQuote)];
        Span<byte> message = stackalloc byte[IcmpHeader.Size + IpHeader.LongestSize + LongestQuote];
        packet.Header.CopyTo(message[IcmpHeader.Size..]);
        quote.CopyTo(message[(IcmpHeader.Size + packet.Header.Length)..]);
        Answer(packet, message[..(IcmpHeader.Size + packet.Header.Length + quote.Length)], type, code);
    }

    /// <summary>Tells the sender of <paramref name="quoted"/>, which is the start of one of our packets, that it did not arrive.</summary>
    public void Report(ReadOnlySpan<byte> quoted, IcmpReport report, int mtu)
    {
        if (quoted.Length < IpHeader.Size)
        {
            return;
        }

        ref readonly IpHeader header = ref MemoryMarshal.AsRef<IpHeader>(quoted);
        if (header.Length < IpHeader.Size || quoted.Length < header.Length + ShortestQuote || header.FragmentOffset != 0)
        {
            return;
        }

        ReadOnlySpan<byte> payload = quoted[header.Length..];
        var local = new Endpoint(header.Source.Address, BinaryPrimitives.ReadUInt16BigEndian(payload));
        var remote = new Endpoint(header.Destination.Address, BinaryPrimitives.ReadUInt16BigEndian(payload[sizeof(ushort)..]));
        switch (header.Protocol)
        {
            case Protocol.Tcp:
                var sequence = new Sequence(BinaryPrimitives.ReadUInt32BigEndian(payload[sizeof(uint)..]));
                stack.Tcp.Connections.Find(new(local, remote))?.OnReport(report, sequence, mtu);
                break;
            case Protocol.Udp:
                stack.Udp.Find(local, remote)?.OnReport(report, remote.Address, mtu);
                break;
            case Protocol.Icmp:
                ReportToRawSockets(local.Address, remote.Address, report, mtu);
                break;
        }
    }

    private void ReportToRawSockets(Ipv4Address local, Ipv4Address remote, IcmpReport report, int mtu)
    {
        foreach (IcmpSocket socket in _sockets)
        {
            if (socket.Matches(local, remote))
            {
                socket.OnReport(report, remote, mtu);
            }
        }
    }

    private bool TryPayForError()
    {
        long paidUntil = Math.Max(_errorsPaidUntil, stack.Now) + ErrorInterval;
        if (paidUntil > stack.Now + ErrorBurst * ErrorInterval)
        {
            return false;
        }

        _errorsPaidUntil = paidUntil;
        return true;
    }

    private void Answer(in IpPacket packet, Span<byte> message, byte type, byte code)
    {
        var path = new IpPath(packet.Destination, packet.Source);
        if (stack.Routes.Find(ref path) != NetworkError.None || path.IsBroadcast)
        {
            return;
        }

        ref IcmpHeader header = ref MemoryMarshal.AsRef<IcmpHeader>(message);
        header.Type = type;
        header.Code = code;
        header.Sum = 0;
        header.Sum = Checksum.Of(message);
        stack.Counters.IcmpSent++;
        stack.Output.Send(ref path, Protocol.Icmp, message);
    }
}
