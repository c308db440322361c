using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct IcmpHeader
{
    public const int Size = 8;

    public const byte EchoReply = 0;
    public const byte Unreachable = 3;
    public const byte EchoRequest = 8;
    public const byte TimeExceeded = 11;

    public const byte NetworkUnreachable = 0;
    public const byte HostUnreachable = 1;
    public const byte ProtocolUnreachable = 2;
    public const byte PortUnreachable = 3;
    public const byte FragmentationNeeded = 4;
    public const byte NetworkUnknown = 6;
    public const byte NetworkProhibited = 9;
    public const byte ReassemblyTimeExceeded = 1;

    public byte Type;
    public byte Code;
    public ushort Sum;
    public BigEndian16 Id;
    public BigEndian16 NextHopMtu;
}

/// <summary>An ICMP error about something that a socket sent.</summary>
internal readonly record struct IcmpReport(NetworkError Error, Ipv4Address Sender, byte Type, byte Code)
{
    /// <summary>Whether trying again is pointless. Only such an error reaches a connected datagram socket unasked.</summary>
    public bool IsHard => Type == IcmpHeader.Unreachable && Code > IcmpHeader.HostUnreachable;

    public static IcmpReport HostUnreachable(Ipv4Address sender) => From(sender, IcmpHeader.Unreachable, IcmpHeader.HostUnreachable);

    public static IcmpReport From(Ipv4Address sender, byte type, byte code)
    {
        NetworkError error = type != IcmpHeader.Unreachable ? NetworkError.HostUnreachable : code switch
        {
            IcmpHeader.NetworkUnreachable or IcmpHeader.NetworkUnknown or IcmpHeader.NetworkProhibited => NetworkError.NetworkUnreachable,
            IcmpHeader.ProtocolUnreachable => NetworkError.NoSuchOption,
            IcmpHeader.PortUnreachable => NetworkError.ConnectionRefused,
            IcmpHeader.FragmentationNeeded => NetworkError.MessageTooLong,
            _ => NetworkError.HostUnreachable,
        };
        return new(error, sender, type, code);
    }
}
