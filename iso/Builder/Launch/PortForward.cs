using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Builder.Launch;

/// <summary>A TCP port of this computer that leads to one of the guest. Only this computer can connect to it.</summary>
internal sealed record PortForward(int HostPort, int GuestPort)
{
    public static IPAddress HostAddress => IPAddress.Loopback;

    public static PortForward Parse(string text)
    {
        if (text.Split(':') is [string host, string guest] && ParsePort(host) is int hostPort && ParsePort(guest) is int guestPort)
        {
            return new PortForward(hostPort, guestPort);
        }

        throw new LaunchException($"--forward takes two ports from 1 to {IPEndPoint.MaxPort}, such as 8080:80, not '{text}'.");
    }

    /// <summary>Call it once the last launch has ended. VirtualBox would start without the port, and say nothing.</summary>
    public static void CheckAndAnnounce(IReadOnlyList<PortForward> forwards)
    {
        foreach (PortForward forward in forwards)
        {
            forward.CheckPortIsFree();
        }

        foreach (PortForward forward in forwards)
        {
            Console.Error.WriteLine($"{HostAddress}:{forward.HostPort} leads to the machine's port {forward.GuestPort}.");
        }
    }

    private static int? ParsePort(string text) =>
        ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) && port > 0 ? port : null;

    private void CheckPortIsFree()
    {
        try
        {
            using var probe = new TcpListener(HostAddress, HostPort);
            probe.Start();
        }
        catch (SocketException error)
        {
            throw new LaunchException($"Port {HostPort} of this computer cannot be used: {error.Message}. Give --forward another.");
        }
    }
}
