namespace CosmosKernel.Abi;

/// <summary>A setting or a figure of a descriptor. Switches are 0 or 1, and times are milliseconds, of which 0 means no limit.</summary>
internal enum DescriptorOption : long
{
    /// <summary>A call that would wait fails with EAGAIN. Duplicates share this.</summary>
    NonBlocking = 0,

    /// <summary>A child gets the descriptor, under the same number.</summary>
    Inheritable = 1,

    /// <summary>Read-only: how many bytes a read would give now.</summary>
    BytesAvailable = 2,

    /// <summary>Read-only: how many bytes a pipe holds.</summary>
    Capacity = 3,

    /// <summary>A <see cref="Abi.TerminalMode"/>.</summary>
    TerminalMode = 4,

    /// <summary>Read-only: whether a terminal's size can change, which <see cref="Signal.WindowChanged"/> then tells.</summary>
    IsResizable = 5,

    // The rest are for sockets.
    ReceiveTimeout = 16,
    SendTimeout = 17,
    ReceiveBufferSize = 18,
    SendBufferSize = 19,

    /// <summary>Seconds, or -1 for off.</summary>
    Linger = 20,

    /// <summary>Read-only.</summary>
    IsListening = 21,

    /// <summary>Read-only: Linux's number of the address family.</summary>
    Family = 22,

    /// <summary>Read-only: Linux's number of the socket's type.</summary>
    Type = 23,

    /// <summary>Read-only: IP's number of the protocol, or 0.</summary>
    Protocol = 24,

    /// <summary>Read-only: the <c>errno</c> that the next call would give, or 0. Reading it clears it.</summary>
    PendingError = 25,

    // The rest are for the Internet's sockets, and mean what their namesakes do on Linux.
    ReuseAddress = 32,
    ReusePort = 33,
    Broadcast = 34,
    KeepAlive = 35,
    KeepAliveIdleSeconds = 36,
    KeepAliveIntervalSeconds = 37,
    KeepAliveCount = 38,
    NoDelay = 39,
    TimeToLive = 40,
    TypeOfService = 41,
    DontFragment = 42,
    PacketInformation = 43,
    ReceiveErrors = 44,
    MulticastTimeToLive = 45,
    MulticastLoop = 46,

    /// <summary>An interface's index, or 0 to go by the routes.</summary>
    MulticastInterface = 47,

    /// <summary>Read-only: the IPv4 address that sent the last ICMP error, or 0. Reading it clears it.</summary>
    Reporter = 48,
}
