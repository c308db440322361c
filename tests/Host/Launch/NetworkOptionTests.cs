using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>What <c>--network</c> and <c>--forward</c> become. Only stand-ins run, so nothing gets a network.</summary>
public sealed class NetworkOptionTests : VirtualBoxTestBase
{
    private const string Qemu = "qemu-system-x86_64";

    [Theory]
    [InlineData("--headless", "|-netdev|user,id=network,ipv6=off,restrict=off|-device|virtio-net-pci,netdev=network,")]
    [InlineData("--headless --network isolated", ",restrict=on|-device|virtio-net-pci,")]
    [InlineData("--headless --network none", "|-nic|none|")]
    public void QEMU_gets_NAT_unless_told_otherwise(string options, string expected)
    {
        Host.Install(Qemu);
        Host.Succeed(options.Split(' '));
        string call = Assert.Single(Host.Calls);
        Assert.Contains(expected, call);
        Assert.Equal(!options.Contains("none"), call.Contains("-netdev"));
    }

    [Fact]
    public void QEMU_forwards_from_loopback_alone_and_a_port_in_use_is_named()
    {
        using TcpListener first = Listen(), second = Listen();
        (int one, int other) = (PortOf(first), PortOf(second));
        string[] options = ["--headless", "--forward", $"{one}:80", "--forward", $"{other}:22"];
        Host.Install(Qemu);
        first.Stop();
        Assert.StartsWith($"Port {other} of this computer cannot be used", Host.Refuse(options));
        Assert.Empty(Host.Calls);

        second.Stop();
        Assert.StartsWith($"127.0.0.1:{one} leads to the machine's port 80.", Host.Run(options).Output);
        Assert.Contains($",hostfwd=tcp:127.0.0.1:{one}-:80,hostfwd=tcp:127.0.0.1:{other}-:22|", Assert.Single(Host.Calls));
    }

    [Fact]
    public void A_launch_profile_forwards_unless_there_is_no_network()
    {
        using TcpListener taken = Listen();
        Host.Install(Qemu);
        Host.Variables["COSMOS_FORWARD"] = $"{PortOf(taken)}:80";
        Assert.StartsWith($"Port {PortOf(taken)} of this computer cannot be used", Host.Refuse("--headless"));
        Host.Succeed("--headless", "--network", "none");
    }

    [Fact]
    public void VirtualBox_has_the_forwards_of_the_last_launch_and_keeps_its_users()
    {
        const string Mine = "mine,udp,127.0.0.1,5353,,53";
        using TcpListener free = Listen();
        int port = PortOf(free);
        free.Stop();
        Launch("--forward", $"{port}:80");
        VirtualBox.Run("modifyvm", Machine.Name, "--nat-pf1", Mine);

        Launch("--network", "isolated");
        Assert.Equal(["intnet", Machine.Name], [Machine.Settings["--nic1"], Machine.Settings["--intnet1"]]);

        Launch("--forward", $"{port}:81");
        Assert.Equal([$"cosmos-{port},tcp,127.0.0.1,{port},,81", Mine], Machine.Rules.Values);
    }

    [Fact]
    public void VMware_gets_NAT_and_keeps_a_bridge_unless_told_otherwise()
    {
        string vmx = Host.PathOf("disks/vmware/Os.vmx");
        string[] Run(params string[] options)
        {
            Host.Succeed(["--vm", "vmware", .. options]);
            return [.. File.ReadLines(vmx).Where(line => line.StartsWith("ethernet0.", StringComparison.Ordinal)).Select(ValueOf)];
        }

        Host.Install("vmrun");
        Assert.Equal(["TRUE", "e1000", "generated", "nat"], Run());
        File.WriteAllText(vmx, File.ReadAllText(vmx).Replace("\"nat\"", "\"bridged\""));
        Assert.Equal(["FALSE", "e1000", "generated", "bridged"], Run("--network", "none"));
        Assert.Equal(["TRUE", "e1000", "generated", "nat"], Run("--network", "nat"));
    }

    private static string ValueOf(string line) => line.Split('"')[1];

    private static int PortOf(TcpListener listener) => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>Below the ports that Linux hands out, so that nobody gets it by chance once it is let go.</summary>
    private static TcpListener Listen()
    {
        const int FirstPort = 24_000;
        IPEndPoint[] taken = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        int port = Enumerable.Range(FirstPort, taken.Length + 1).Except(taken.Select(place => place.Port)).First();
        var listener = new TcpListener(IPAddress.Loopback, port);
        listener.Start();
        return listener;
    }
}
