using System.Net;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>
/// QEMU's restricted user networking, which needs no privileges. Its lease has no gateway and no DNS server, it carries only TCP,
/// and it ends each connection inside QEMU.
/// </summary>
/// <param name="servers">Ports of <see cref="ServerAddress"/>, each with the test's own port on 127.0.0.1 to which it leads.</param>
internal sealed class IsolatedNetwork(params (int GuestSees, int HostPort)[] servers) : TestNetwork
{
    public const string GuestAddress = "10.0.2.15";
    public const string ServerAddress = "10.0.2.100";

    /// <summary>One without servers. Specs that name it can share a boot.</summary>
    public static IsolatedNetwork Plain { get; } = new();

    public override string Netdev => $"user,id={Id},restrict=on,ipv6=off{string.Concat(servers.Select(Describe))}";

    /// <summary>QEMU chooses a free port. It accepts there at once, and hangs up if the guest does not listen yet.</summary>
    public override IPEndPoint Reach(RunningQemu qemu, int guestPort)
    {
        Match Find() => Regex.Match(qemu.Monitor("info usernet"), $@"TCP\[HOST_FORWARD\] +\d+ +\S+ +(\d+) +\S+ +{guestPort} ");

        if (!Find().Success)
        {
            Assert.Equal("", qemu.Monitor($"hostfwd_add {Id} tcp:{IPAddress.Loopback}:0-:{guestPort}"));
        }

        return new IPEndPoint(IPAddress.Loopback, int.Parse(Find().Groups[1].Value));
    }

    /// <summary>QEMU itself would carry only one connection. It starts a relay for each, which passes a half-close on.</summary>
    private static string Describe((int GuestSees, int HostPort) server) =>
        $",guestfwd=tcp:{ServerAddress}:{server.GuestSees}-cmd:socat -lf/dev/null -t{Patience.Limit.TotalSeconds} "
        + $"FD:0,,shut-down TCP:{IPAddress.Loopback}:{server.HostPort},,nodelay";
}
