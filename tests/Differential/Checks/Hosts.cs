using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>Names that need no server, ping, and what the machine says of its loopback interface and its sockets.</summary>
internal static class Hosts
{
    private static NetworkInterface Interface =>
        NetworkInterface.GetAllNetworkInterfaces().Single(each => each.NetworkInterfaceType == NetworkInterfaceType.Loopback);

    private static IPGlobalProperties Global => IPGlobalProperties.GetIPGlobalProperties();

    public static void Run()
    {
        Check("localhost", () => Dns.GetHostAddresses("localhost", AddressFamily.InterNetwork).Distinct());
        Check("localhost-async", () => Awaited(Dns.GetHostAddressesAsync("LocalHost", AddressFamily.InterNetwork)).Contains("127.0.0.1"));
        Check("localhost-entry", () => Dns.GetHostEntry("localhost").HostName);
        Check("literal", () => Dns.GetHostAddresses("127.1.2.3"));
        Check("reverse", () => Dns.GetHostEntry(IPAddress.Loopback).HostName);
        Check("own-name", () => Dns.GetHostAddresses(Dns.GetHostName()).Length > 0);
        Check("name-too-long", () => Dns.GetHostAddresses(new string('a', 300)));

        Check("ping", () => Describe(new Ping().Send(IPAddress.Loopback, Patience, Pattern(5), null)));
        Check("ping-large", () => new Ping().Send(IPAddress.Loopback, Patience, Pattern(9000), null).Buffer.SequenceEqual(Pattern(9000)));
        Check("ping-options", () => Describe(new Ping().Send(IPAddress.Loopback, Patience, Pattern(1), new PingOptions(1, true))));
        CheckAsync("ping-async", async () => Describe(await new Ping().SendPingAsync(IPAddress.Parse("127.0.0.5"), Patience, Pattern(2))));

        Check("interface", () => (Interface.Name, Interface.Id, NetworkInterface.LoopbackInterfaceIndex));
        Check("interface-address", () =>
            from unicast in Interface.GetIPProperties().UnicastAddresses
            where unicast.Address.AddressFamily == AddressFamily.InterNetwork
            select (unicast.Address, unicast.IPv4Mask, unicast.PrefixLength));
        Check("interface-properties", () =>
        {
            IPInterfaceProperties properties = Interface.GetIPProperties();
            IPv4InterfaceProperties version4 = properties.GetIPv4Properties();
            return (version4.Index, version4.Mtu >= ushort.MaxValue, properties.GatewayAddresses.Count);
        });
        Check("interface-supports", () => Interface.Supports(NetworkInterfaceComponent.IPv4));
        CheckPair("interface-counts", (client, server) =>
        {
            long before = Interface.GetIPStatistics().BytesReceived;
            return (client.Send("x"u8), Text(server), Interface.GetIPStatistics().BytesReceived > before);
        });
        Check("change-events", () => Try(() =>
        {
            NetworkAddressChangedEventHandler handler = (_, _) => { };
            NetworkChange.NetworkAddressChanged += handler;
            NetworkChange.NetworkAddressChanged -= handler;
        }));

        Check("global-name", () => Global.HostName == Dns.GetHostName().Split('.')[0] && Global.DomainName is not null);
        CheckSockets("tcp-listeners", keep => IsListed(keep(Listener()), () => Global.GetActiveTcpListeners()));
        CheckSockets("udp-listeners", keep => IsListed(keep(Bound(Udp())), () => Global.GetActiveUdpListeners()));
        CheckPair("tcp-connections", (client, server) =>
        {
            TcpState before = StateOf(server);
            client.Shutdown(SocketShutdown.Send);
            return (before, Text(server), StateOf(server));
        });
        CheckPair("tcp-statistics", (_, _) => Global.GetTcpIPv4Statistics() is { CurrentConnections: >= 2, SegmentsSent: > 0 });
        Check("other-statistics", () =>
            (Global.GetIPv4GlobalStatistics().DefaultTtl, Global.GetUdpIPv4Statistics().DatagramsSent >= 0,
                Global.GetIcmpV4Statistics().MessagesReceived > 0));
    }

    private static object Describe(PingReply reply) => (reply.Status, reply.Address, reply.Buffer);

    private static bool IsListed(Socket socket, Func<IPEndPoint[]> list) => list().Contains(socket.LocalEndPoint);

    private static TcpState StateOf(Socket socket) => Global.GetActiveTcpConnections()
        .Single(each => each.LocalEndPoint.Equals(socket.LocalEndPoint) && each.RemoteEndPoint.Equals(socket.RemoteEndPoint)).State;
}
