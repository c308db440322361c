using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>What a machine's card is plugged into. None of them leads beyond the test.</summary>
internal abstract class TestNetwork
{
    /// <summary>QEMU's name for the cable, as in <c>set_link</c>.</summary>
    public const string Id = "cable";

    /// <summary>The value of QEMU's <c>-netdev</c>.</summary>
    public abstract string Netdev { get; }

    /// <summary>Makes a socket where QEMU runs.</summary>
    public virtual Socket CreateSocket(ProtocolType protocol = ProtocolType.Tcp) =>
        new(AddressFamily.InterNetwork, TypeOf(protocol), protocol);

    /// <summary>Has a program start where QEMU runs.</summary>
    public virtual ProcessStartInfo Inside(ProcessStartInfo start) => start;

    /// <summary>Where a socket of <see cref="CreateSocket"/> finds a TCP port of the guest.</summary>
    public abstract IPEndPoint Reach(RunningQemu qemu, int guestPort);

    protected static SocketType TypeOf(ProtocolType protocol) => protocol switch
    {
        ProtocolType.Tcp => SocketType.Stream,
        ProtocolType.Udp => SocketType.Dgram,
        _ => SocketType.Raw,
    };
}
