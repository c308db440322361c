using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>UDP's header, and which socket gets a datagram.</summary>
internal sealed class UdpLayer(NetworkStack stack)
{
    public const int HeaderLength = 8;

    private SocketQueue _waitingForRoom = new(SocketQueueKind.WaitsForCard);

    public PortTable Ports { get; } = new(stack.Random);

    /// <summary>Takes a datagram that may not be for our address, if it is for the interface's DHCP client.</summary>
    public static bool OfferToDhcp(in IpPacket packet) =>
        TryParse(packet, out Header header, out ReadOnlySpan<byte> payload) && OfferToDhcp(packet.Interface, header, payload);

    public void Receive(in IpPacket packet)
    {
        if (!TryParse(packet, out Header header, out ReadOnlySpan<byte> payload))
        {
            stack.Counters.UdpErrors++;
            return;
        }

        ushort sourcePort = header.SourcePort.Value;
        ushort port = header.DestinationPort.Value;
        bool wasDhcp = OfferToDhcp(packet.Interface, header, payload);
        if (packet.IsForMany)
        {
            DeliverToAll(packet, sourcePort, port, payload);
        }
        else if (Find(new(packet.Destination, port), new(packet.Source, sourcePort)) is { } socket)
        {
            Deliver(socket, packet, sourcePort, payload);
        }
        else if (!wasDhcp)
        {
            stack.Counters.UdpNoPorts++;
            stack.Icmp.SendError(packet, IcmpHeader.Unreachable, IcmpHeader.PortUnreachable);
        }
    }

    public void DeliverToAll(in IpPacket packet, ushort sourcePort, ushort port, ReadOnlySpan<byte> payload)
    {
        for (NetworkSocket? next = Ports.Chain(port); next is not null; next = next.NextOnPort)
        {
            if (next is UdpSocket socket && socket.Matches(new Endpoint(packet.Destination, port), new(packet.Source, sourcePort)))
            {
                Deliver(socket, packet, sourcePort, payload);
            }
        }
    }

    /// <summary>The most specific socket, and the newest among equals.</summary>
    public UdpSocket? Find(Endpoint local, Endpoint remote)
    {
        UdpSocket? best = null;
        for (NetworkSocket? next = Ports.Chain(local.Port); next is not null; next = next.NextOnPort)
        {
            if (next is UdpSocket socket && socket.Matches(local, remote) && (best is null || Specificity(socket) > Specificity(best)))
            {
                best = socket;
            }
        }

        return best;
    }

    /// <summary><paramref name="datagram"/> begins with room for the header.</summary>
    public NetworkError Send(ref IpPath path, ushort sourcePort, ushort port, Span<byte> datagram, bool dontFragment = false)
    {
        ref Header header = ref MemoryMarshal.AsRef<Header>(datagram);
        header = new() { SourcePort = sourcePort, DestinationPort = port, Length = (ushort)datagram.Length };
        if (!path.Interface!.IsLoopback)
        {
            // On the wire, 0 means that there is no checksum.
            ushort sum = Checksum.Of(datagram, Checksum.PseudoHeader(path.Source, path.Destination, Protocol.Udp, datagram.Length));
            header.Sum = sum == 0 ? ushort.MaxValue : sum;
        }

        stack.Counters.UdpSent++;
        return stack.Output.Send(ref path, Protocol.Udp, datagram, dontFragment);
    }

    public void WaitForRoom(DatagramSocket socket) => _waitingForRoom.Add(socket);

    public void OnRoom()
    {
        while (_waitingForRoom.Take() is DatagramSocket socket)
        {
            socket.OnRoom();
        }
    }

    public void List(List<SocketSnapshot> list)
    {
        foreach (NetworkSocket socket in Ports.All())
        {
            list.Add(socket.Snapshot());
        }
    }

    private static int Specificity(UdpSocket socket) => (socket.IsConnected ? 1 : 0) + (socket.Local.Address.IsAny ? 0 : 1);

    private static bool OfferToDhcp(Interface card, in Header header, ReadOnlySpan<byte> payload)
    {
        bool isDhcp = header.DestinationPort.Value == DhcpMessage.ClientPort && header.SourcePort.Value == DhcpMessage.ServerPort;
        if (!isDhcp || card.Dhcp is not { } client)
        {
            return false;
        }

        client.Receive(payload);
        return true;
    }

    private static bool TryParse(in IpPacket packet, out Header header, out ReadOnlySpan<byte> payload)
    {
        payload = default;
        if (!MemoryMarshal.TryRead(packet.Payload, out header))
        {
            return false;
        }

        int length = header.Length.Value;
        if (length < HeaderLength || length > packet.Payload.Length)
        {
            return false;
        }

        payload = packet.Payload[HeaderLength..length];
        return header.Sum == 0 || packet.HasRightChecksum(Protocol.Udp, packet.Payload[..length]);
    }

    private void Deliver(UdpSocket socket, in IpPacket packet, ushort sourcePort, ReadOnlySpan<byte> payload)
    {
        if (socket.Enqueue(packet, sourcePort, default, payload))
        {
            stack.Counters.UdpReceived++;
        }
        else
        {
            stack.Counters.UdpOverflows++;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 1)]
    private struct Header
    {
        public BigEndian16 SourcePort;
        public BigEndian16 DestinationPort;
        public BigEndian16 Length;
        public ushort Sum;
    }
}
