namespace CosmosKernel.Network;

/// <summary>A raw socket. It sends ICMP messages as they are, and receives every one with its IP header.</summary>
internal sealed class IcmpSocket(NetworkStack stack, ISocketOwner owner) : DatagramSocket(stack, owner, Protocol.Icmp)
{
    protected override int HeaderLength => 0;

    protected override bool TryEnsurePort() => true;

    protected override NetworkError OnBind(Endpoint local)
    {
        Bound = local with { Port = 0 };
        Local = Bound;
        return NetworkError.None;
    }

    protected override NetworkError Transmit(ref IpPath path, ushort port, Span<byte> datagram)
    {
        Stack.Counters.IcmpSent++;
        return Stack.Output.Send(ref path, Protocol.Icmp, datagram, Options.IsOn(SocketOption.DontFragment));
    }

    protected override void OnClose()
    {
        Stack.Icmp.Remove(this);
        base.OnClose();
    }
}
