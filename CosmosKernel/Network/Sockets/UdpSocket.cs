namespace CosmosKernel.Network;

internal sealed class UdpSocket(NetworkStack stack, ISocketOwner owner) : DatagramSocket(stack, owner, Protocol.Udp)
{
    protected override int HeaderLength => UdpLayer.HeaderLength;

    internal bool Matches(Endpoint local, Endpoint remote) =>
        Local.Port == local.Port && Matches(local.Address, remote.Address) && (Remote.Port == 0 || Remote.Port == remote.Port);

    protected override bool TryEnsurePort() => HoldsPort || TryHoldPort(Stack.Udp.Ports, Local with { Port = 0 });

    protected override NetworkError OnBind(Endpoint local)
    {
        if (HoldsPort)
        {
            return NetworkError.InvalidArgument;
        }

        if (!TryHoldPort(Stack.Udp.Ports, local))
        {
            return NetworkError.AddressInUse;
        }

        Bound = local;
        return NetworkError.None;
    }

    protected override NetworkError Transmit(ref IpPath path, ushort port, Span<byte> datagram)
    {
        Interface card = path.Interface!;
        bool isMulticast = path.Destination.IsMulticast;
        bool isKeptHere = path.GroupAddress.IsGroup && (card.IsLoopback || path.TimeToLive == 0);
        NetworkError error = isKeptHere
            ? NetworkError.None
            : Stack.Udp.Send(ref path, Local.Port, port, datagram, Options.IsOn(SocketOption.DontFragment));
        bool loopsBack = isMulticast && (card.IsLoopback || Options.IsOn(SocketOption.MulticastLoop));
        if (error == NetworkError.None && (path.IsBroadcast || (loopsBack && card.Groups.Contains(path.Destination))))
        {
            var packet = new IpPacket { Interface = card, Source = path.Source, Destination = path.Destination };
            Stack.Udp.DeliverToAll(packet, Local.Port, port, datagram[HeaderLength..]);
        }

        return error;
    }

    protected override void OnDisconnect()
    {
        base.OnDisconnect();
        if (Bound.Port == 0)
        {
            Stack.Udp.Ports.Remove(this);
            Local = Bound;
        }
    }

    protected override void OnClose()
    {
        Stack.Udp.Ports.Remove(this);
        base.OnClose();
    }
}
