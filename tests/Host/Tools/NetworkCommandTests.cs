using CosmosKernel.Network;
using CosmosKernel.Shell.Commands.Network;
using CosmosKernel.Tests.Host.Shell;

namespace CosmosKernel.Tests.Host.Tools;

/// <summary>On a stack whose clock stands still, and whose one card leads nowhere.</summary>
public sealed class NetworkCommandTests : IDisposable
{
    private readonly NetworkStack _stack = new(new Nowhere(), 1 << 20);
    private readonly TestShell _shell;
    private readonly Interface _card;

    public NetworkCommandTests()
    {
        NetworkCommand[] commands = [new IpCommand(), new PingCommand(), new LookUpCommand(), new NetstatCommand(), new NtpCommand()];
        Array.ForEach(commands, command => command.OtherStack = _stack);
        _shell = new TestShell(200, 24, [.. commands]);
        _card = _stack.Add(new Nowhere());
        _card.OnLink(true);
        _shell.Run("ip 10.0.0.5/24 via 10.0.0.1 dns 10.0.0.2");
    }

    private string Settings =>
        $"{_card.Address}/{_card.Settings.PrefixLength} {_card.Settings.Gateway} {string.Join(',', _card.Settings.DnsServers)}";

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("ip addr add 10.0.0.9/16 dev eth0", "10.0.0.9/16 10.0.0.1 10.0.0.2")]
    [InlineData("ip -4 a replace 10.1.0.9", "10.1.0.9/24 0.0.0.0 10.0.0.2")]
    [InlineData("ifconfig eth0 inet 10.1.0.9 netmask 255.255.254.0 up", "10.1.0.9/23 0.0.0.0 10.0.0.2")]
    [InlineData("ipconfig 10.1.0.9 255.255.0.0 10.1.0.1", "10.1.0.9/16 10.1.0.1 10.0.0.2")]
    [InlineData("ip route add default via 10.0.0.7 dev eth0", "10.0.0.5/24 10.0.0.7 10.0.0.2")]
    [InlineData("ip r del default", "10.0.0.5/24 0.0.0.0 10.0.0.2")]
    [InlineData("ip dns 10.0.0.3 10.0.0.4", "10.0.0.5/24 10.0.0.1 10.0.0.3,10.0.0.4")]
    [InlineData("ip link set eth0 up", "10.0.0.5/24 10.0.0.1 10.0.0.2")]
    [InlineData("ip addr del 10.0.0.5/24 dev eth0", "0.0.0.0/0 0.0.0.0 ")]
    [InlineData("ipconfig /release", "0.0.0.0/0 0.0.0.0 ")]
    public void Ip_sets(string line, string settings)
    {
        Assert.StartsWith("eth0: link up", _shell.Run(line));
        Assert.Equal(settings, Settings);
    }

    [Theory]
    [InlineData("ip 10.0.0.256", "'10.0.0.256' is not an address")]
    [InlineData("ip 10.0.0.9/33", "'33' is neither")]
    [InlineData("ip 10.0.0.9 netmask 255.0.255.0", "is neither")]
    [InlineData("ip 224.0.0.1", "cannot be a host's address")]
    [InlineData("ip 10.1.0.9 via 10.0.0.1", "the gateway 10.0.0.1 is not")]
    [InlineData("ip 10.0.0.9 please", "'please' is not understood")]
    [InlineData("ip eth7 down", "there is no card eth7")]
    [InlineData("ip lo down", "lo cannot be changed")]
    [InlineData("ip addr del 10.0.0.6", "does not have the address")]
    [InlineData("ip route add 10.9.0.0/16 via 10.0.0.1", "only the default route")]
    [InlineData("ip route add default", "an address is missing")]
    [InlineData("ping ::1", "IPv6 is not supported")]
    [InlineData("ping -s 65508 localhost", "--size must be from 0 to 65507")]
    [InlineData("nslookup a..b", "cannot be a host's name")]
    [InlineData("ntp localhost:x", "'x' is not a port")]
    [InlineData("ntp localhost", "nothing listens on that port")]
    public void A_mistake_is_named_and_changes_nothing(string line, string message)
    {
        Assert.Contains(message, _shell.Run(line));
        Assert.NotEqual(0, _shell.Status);
        Assert.Equal("10.0.0.5/24 10.0.0.1 10.0.0.2", Settings);
        Assert.Empty(_stack.ListSockets());
    }

    [Theory]
    [InlineData("ipconfig /all", "address  10.0.0.5/24, static\n  gateway  10.0.0.1\n  dns      10.0.0.2")]
    [InlineData("ip route show", "default via 10.0.0.1 dev eth0")]
    [InlineData("netstat -rn", "10.0.0.0/24 dev eth0")]
    [InlineData("nslookup localhost", "Address: 127.0.0.1")]
    [InlineData("ping -c 2 -i 0.01 -s 3 localhost", "11 bytes from 127.0.0.1: icmp_seq=2 ttl=64")]
    [InlineData("ping -c 1 -W 0.01 10.9.9.9", "1 packets transmitted, 0 received, 100% packet loss")]
    [InlineData("ip r del default; ping 10.9.9.9", "the network is unreachable: there is no gateway")]
    [InlineData("ip down; nslookup a.test", "there is no name server: no card has an address")]
    public void It_says(string line, string text) => Assert.Contains(text, _shell.Run(line));

    [Theory]
    [InlineData("ping -c 0 10.0.0.1")]
    [InlineData("nslookup a.test")]
    [InlineData("ntp 10.0.0.1")]
    [InlineData("ip dhcp")]
    public void A_wait_can_be_ended_and_leaves_no_socket(string line)
    {
        long sent = _card.Counters.SentFrames + _stack.Counters.IpSent;
        _shell.Run($"{line} &");
        Assert.True(SpinWait.SpinUntil(() => _card.Counters.SentFrames + _stack.Counters.IpSent > sent, TimeSpan.FromMinutes(1)));
        _shell.Run("kill %1; wait; ip down");
        Assert.Empty(_stack.ListSockets());
    }

    private sealed class Nowhere : INetworkHost, ILink
    {
        public long Now => 1;

        public HardwareAddress HardwareAddress => new(2);

        public LinkOffloads Offloads => LinkOffloads.None;

        public int MaxFrame => 1514;

        public Span<byte> BeginSend(int length) => new byte[length];

        public void FillRandom(Span<byte> bytes) => Random.Shared.NextBytes(bytes);

        public void EndSend(int length, in SendOffload offload)
        {
        }

        public void Flush()
        {
        }

        public void WakeAt(long time)
        {
        }

        public void Log(string message)
        {
        }
    }
}
