namespace CosmosKernel.Abi;

/// <summary>Linux's numbers and layouts for sockets. An address begins with its family, in 16 bits.</summary>
internal static class SocketNumbers
{
    public const int LocalFamily = 1;
    public const int InternetFamily = 2;
    public const int Internet6Family = 10;

    public const int StreamType = 1;
    public const int DatagramType = 2;
    public const int RawType = 3;

    public const int IcmpProtocol = 1;
    public const int TcpProtocol = 6;
    public const int UdpProtocol = 17;

    // Whose address GetAddress gives.
    public const int OwnAddress = 0;
    public const int PeerAddress = 1;
    public const int AcceptedAddress = 2;

    /// <summary>A flag of <see cref="ServiceCall.Receive"/>: the bytes stay for the next read.</summary>
    public const int Peek = 2;

    /// <summary>A local address is a path from here on, or a zero and then a name that is no file's.</summary>
    public const int LocalPathOffset = 2;
    public const int LocalPathCapacity = 108;
    public const int LocalAddressSize = LocalPathOffset + LocalPathCapacity;
}
