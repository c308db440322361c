namespace CosmosKernel.Network;

/// <summary>By the numbers in Linux's /proc/net/tcp. A datagram socket is Established if it is connected, and else Closed.</summary>
internal enum TcpState : byte
{
    Established = 1,
    SynSent,
    SynReceived,
    FinWait1,
    FinWait2,
    TimeWait,
    Closed,
    CloseWait,
    LastAck,
    Listen,
    Closing,
}

/// <summary>One line of netstat. The owner is null for a connection that is not yet accepted, or already closed.</summary>
internal readonly record struct SocketSnapshot(
    Protocol Protocol, Endpoint Local, Endpoint Remote, TcpState State, int ReceiveQueue, int SendQueue, ISocketOwner? Owner);

/// <summary>The gateway is 0.0.0.0 for a destination on the link itself.</summary>
internal readonly record struct RouteSnapshot(Ipv4Address Destination, int PrefixLength, Ipv4Address Gateway, Interface Interface);

internal readonly record struct NeighbourSnapshot(
    Ipv4Address Address, HardwareAddress HardwareAddress, bool IsResolved, Interface Interface);

/// <summary>Where an interface's address comes from.</summary>
internal enum AddressSource
{
    None,
    Static,
    Dhcp,
}

/// <summary>An interface's addresses at one moment. An address or gateway of 0.0.0.0 is none.</summary>
internal sealed record InterfaceSettings(Ipv4Address Address, int PrefixLength, Ipv4Address Gateway, IReadOnlyList<Ipv4Address> DnsServers)
{
    public static InterfaceSettings None { get; } = new(default, 0, default, []);

    /// <summary>The domain in which names without a dot are looked up first.</summary>
    public string? Domain { get; init; }

    public Lease? Lease { get; init; }
}

/// <summary>The times are those of <see cref="NetworkStack.Clock"/>.</summary>
internal sealed record Lease(Ipv4Address Server, long RenewsAt, long RebindsAt, long ExpiresAt);

internal struct InterfaceCounters
{
    public long ReceivedFrames;
    public long ReceivedBytes;
    public long ReceiveErrors;
    public long SentFrames;
    public long SentBytes;
    public long SendDrops;
}

/// <summary>Most have a namesake in Linux's /proc/net/snmp.</summary>
internal struct StackCounters
{
    public long IpReceived;
    public long IpHeaderErrors;
    public long IpAddressErrors;
    public long IpUnknownProtocols;
    public long IpSent;
    public long IpNoRoutes;
    public long IpFragmentsReceived;
    public long IpReassembled;
    public long IpReassemblyFailures;
    public long IpFragmentsSent;
    public long IcmpReceived;
    public long IcmpErrors;
    public long IcmpSent;
    public long UdpReceived;
    public long UdpNoPorts;
    public long UdpErrors;
    public long UdpOverflows;
    public long UdpSent;
    public long TcpActiveOpens;
    public long TcpPassiveOpens;
    public long TcpFailedOpens;
    public long TcpResetsReceived;
    public long TcpReceived;
    public long TcpSent;
    public long TcpRetransmitted;
    public long TcpErrors;
    public long TcpResetsSent;
    public long TcpTimeouts;
    public long TcpLossProbes;
    public long TcpCookiesSent;
    public long TcpListenOverflows;
}
