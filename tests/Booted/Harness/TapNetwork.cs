using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>
/// A tap device in a namespace of the test's own, for one machine at a time. The peer is Linux's own TCP/IP, with dnsmasq for DHCP and
/// for the name <see cref="HostName"/>. Only sockets and programs that come from here are on that network. Making one skips the test
/// where that is not possible.
/// </summary>
internal sealed class TapNetwork : TestNetwork, IDisposable
{
    public const string Device = "tap0";
    public const string HostAddress = "192.0.2.1";
    public const string GuestAddress = "192.0.2.2";
    public const string BroadcastAddress = "192.0.2.255";
    public const string HostName = "host.test";

    private const string Bridge = "bridge0";
    private const int DhcpPort = 67;

    private readonly NetworkNamespace _space = NetworkNamespace.Create();
    private readonly List<EmulatorProcess> _servers = [];

    public TapNetwork()
    {
        try
        {
            ToolResult tap = _space.TryRun("ip", "tuntap", "add", Device, "mode", "tap");
            Assert.SkipUnless(tap.Succeeded, $"A tap device cannot be made: {tap.Output.Trim()}");
            Shell($"echo 1 > /proc/sys/net/ipv6/conf/all/disable_ipv6; ip link set lo up && ip link set {Device} up");
            TakeAddressOn(Device);
            StartDhcpAndDns();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Netdev => $"tap,id={Id},ifname={Device},script=no,downscript=no";

    public override Socket CreateSocket(ProtocolType protocol = ProtocolType.Tcp) => _space.CreateSocket(TypeOf(protocol), protocol);

    public Socket CreateFrameSocket() => _space.CreateFrameSocket();

    public override ProcessStartInfo Inside(ProcessStartInfo start) => _space.Inside(start);

    public override IPEndPoint Reach(RunningQemu qemu, int guestPort) => new(IPAddress.Parse(GuestAddress), guestPort);

    /// <summary>Runs a program on this network to its end, and returns its status and what it printed.</summary>
    public ToolResult TryRun(string program, params string[] arguments) => _space.TryRun(program, arguments);

    /// <summary>The same for one that must succeed.</summary>
    public string Run(string program, params string[] arguments)
    {
        ToolResult result = TryRun(program, arguments);
        Assert.True(result.Succeeded, $"{program} {string.Join(' ', arguments)} failed: {result.Output}");
        return result.Output;
    }

    /// <summary>Starts a program that ends with this network at the latest. Read what it prints, unless that is little.</summary>
    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        _servers.Add(new EmulatorProcess(Inside(start)));
        return _servers[^1].Process;
    }

    /// <summary>
    /// From now on drops a share of the frames, each way. Linux's TCP would notice a drop anywhere but in a bridge, so one is put in the
    /// way. Linux then sends no frame above the MTU; a longer one from the guest is lost whole. Call it once.
    /// </summary>
    public void Lose(int percent)
    {
        static string Chain(string hook, int percent) =>
            $"chain {hook} {{ type filter hook {hook} priority 0; numgen random mod 100 < {percent} counter drop; }};";

        Shell($"ip link add {Bridge} up gso_max_segs 1 type bridge && ip address flush {Device} && ip link set {Device} master {Bridge}");
        TakeAddressOn(Bridge);
        Run("nft", $"table bridge loss {{ {Chain("prerouting", percent)} {Chain("postrouting", percent)} }}");
    }

    public void Dispose()
    {
        _servers.ForEach(server => server.Dispose());
        _space.Dispose();
    }

    private void Shell(string line) => Run("sh", "-c", line);

    private void TakeAddressOn(string device) =>
        Shell($"ip address add {HostAddress}/24 dev {device} && ip route replace 224.0.0.0/4 dev {device}");

    private void StartDhcpAndDns()
    {
        Process server = Start(
            "dnsmasq",
            "--no-daemon", "--conf-file=/dev/null", "--no-resolv", "--no-hosts", "--local=/#/", $"--host-record={HostName},{HostAddress}",
            $"--dhcp-range={GuestAddress},{GuestAddress},1h", "--dhcp-authoritative", "--dhcp-ignore-clid", "--no-ping", "--leasefile-ro",
            "--quiet-dhcp");
        bool IsListening() => Run("ss", "-Hunl", $"sport = {DhcpPort}").Length > 0;

        if (!Patience.Until(() => server.HasExited || IsListening()) || server.HasExited)
        {
            server.Kill();
            Assert.Fail($"dnsmasq did not start: {server.StandardError.ReadToEnd()}");
        }
    }
}
