namespace CosmosKernel.Network;

/// <summary>By IP's protocol number.</summary>
internal enum Protocol : byte
{
    Icmp = 1,
    Igmp = 2,
    Tcp = 6,
    Udp = 17,
}

/// <summary>The bits of Linux's poll.</summary>
[Flags]
internal enum SocketReadiness
{
    None = 0,
    Readable = 1,
    Writable = 4,
    Error = 8,
    HangUp = 0x10,
    ReadHangUp = 0x2000,
}

[Flags]
internal enum SocketDirections
{
    None = 0,
    Receive = 1,
    Send = 2,
    Both = Receive | Send,
}

internal static class SocketDirectionsExtensions
{
    /// <summary>HasFlag allocates where the code is not optimized, as in a test's first run.</summary>
    public static bool Has(this SocketDirections directions, SocketDirections one) => (directions & one) != 0;
}

/// <summary>A switch is 0 or 1.</summary>
internal enum SocketOption
{
    ReuseAddress,
    ReusePort,
    Broadcast,
    KeepAlive,

    /// <summary>Bytes. As on Linux, it reads as twice what was set.</summary>
    ReceiveBuffer,

    /// <summary>Bytes. As on Linux, it reads as twice what was set.</summary>
    SendBuffer,

    /// <summary>Seconds, or -1 for off. With 0, closing resets the connection. Closing never waits.</summary>
    Linger,

    /// <summary>Read-only.</summary>
    IsListening,
    TimeToLive,
    TypeOfService,
    DontFragment,
    ReceiveErrors,
    MulticastTimeToLive,
    MulticastLoop,

    /// <summary>An interface's index, or 0 to go by the routes.</summary>
    MulticastInterface,
    NoDelay,
    KeepAliveIdleSeconds,
    KeepAliveIntervalSeconds,
    KeepAliveCount,
}

/// <summary>What came with received bytes. A stream fills in nothing.</summary>
/// <param name="Sender">Where a datagram came from.</param>
/// <param name="Destination">The address in its header.</param>
/// <param name="InterfaceIndex">Where it came in.</param>
/// <param name="FullLength">Its length, which is more than the count if it was cut short.</param>
internal readonly record struct Received(Endpoint Sender, Ipv4Address Destination, int InterfaceIndex, int FullLength);
