using System.Text;
using CosmosKernel.Devices;
using CosmosKernel.Network;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Generated;

namespace CosmosKernel.Processes.SystemFolders;

/// <summary>The places in <c>/proc</c>, <c>/sys</c> and <c>/etc</c> where <c>System.Net.NetworkInformation</c> looks.</summary>
internal static class NetworkFolders
{
    // Frames wait in a card's ring or in their socket, and nothing is forwarded.
    private const string Zero = "0\n";

    private static NetworkStack Stack => MachineNetwork.Stack;

    public static Mount[] Create() =>
    [
        Mount("etc", GeneratedDirectory.Of(("resolv.conf", () => new GeneratedText(DescribeResolver())))),
        Mount("sys", Within("class", () => Within("net", () => ForEachInterface("tx_queue_len")))),
    ];

    public static GeneratedDirectory InProc() => GeneratedDirectory.Of(
        ("net", Tables),
        ("sys", () => Within("net", () => Within("ipv4", () => Within("conf", () => ForEachInterface("forwarding"))))));

    private static Mount Mount(string name, GeneratedDirectory root) => new(name, new GeneratedFileSystem(name, root), "network");

    private static GeneratedDirectory Within(string name, Func<Node> make) => GeneratedDirectory.Of((name, make));

    private static GeneratedDirectory Tables() => GeneratedDirectory.Of(
        ("dev", () => new GeneratedText(NetworkTables.Devices(Stack))),
        ("route", () => new GeneratedText(NetworkTables.Routes(Stack))),
        ("snmp", () => new GeneratedText(NetworkTables.Counters(Stack))),
        ("sockstat", () => new GeneratedText(NetworkTables.SocketCounts(Stack))),
        ("tcp", () => new GeneratedText(NetworkTables.Sockets(Stack, Protocol.Tcp))),
        ("udp", () => new GeneratedText(NetworkTables.Sockets(Stack, Protocol.Udp))));

    private static GeneratedDirectory ForEachInterface(string file) => new(
        () => Stack.Interfaces.Select(card => new DirectoryItem(card.Name, FileKind.Directory)),
        name => Stack.Interfaces.Any(card => card.Name == name) ? Within(file, () => new GeneratedText(Zero)) : null);

    private static string DescribeResolver()
    {
        var text = new StringBuilder();
        foreach (Ipv4Address server in Stack.Resolver.Servers)
        {
            text.Append("nameserver ").Append(server.ToString()).Append('\n');
        }

        if (Stack.Interfaces.Select(card => card.Settings.Domain).FirstOrDefault(domain => domain is not null) is { } searched)
        {
            text.Append("search ").Append(searched).Append('\n');
        }

        return text.ToString();
    }
}
