using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Booted.Tools;

public class CommandTests
{
    [Theory]
    [InlineData("ip", "no network card")]
    [InlineData("ip dhcp", "ip: this machine has no network card")]
    [InlineData("ping 192.0.2.1", "the network is unreachable: this machine has no network card")]
    [InlineData("nslookup host.test", "there is no name server: this machine has no network card")]
    [InlineData("ntp 192.0.2.1", "the network is unreachable: this machine has no network card")]
    [InlineData("curl 192.0.2.1", "(7) Failed to connect to 192.0.2.1 port 80: Network is unreachable: the machine has no network card")]
    [InlineData("curl host.test", "(6) Could not resolve host: host.test (no name server")]
    [InlineData("ping -c 1 localhost", "1 packets transmitted, 1 received")]
    public void Without_a_card_loopback_works_and_the_rest_says_why_not(string line, string answer) =>
        Assert.Contains(answer, SharedMachines.Get().Run(line));

    [Fact]
    public void They_work_against_Linux()
    {
        using var tap = new TapNetwork();
        using var machine = Machine.Boot(new() { Network = tap });
        Assert.Contains("192.0.2.2/24, leased from 192.0.2.1", machine.Run("ip dhcp"));
        Assert.Equal("Server:  192.0.2.1:53\nName:    host.test\nAddress: 192.0.2.1", machine.Run("nslookup host.test"));
        Assert.Contains("Name:    host.test", machine.Run("nslookup 192.0.2.1 host.test"));
        Assert.Equal("nslookup: other.test: there is no such name", machine.Run("nslookup other.test"));
        Assert.Contains("4008 bytes from 192.0.2.1: icmp_seq=1", machine.Run("ping -c 1 -W 100 -s 4000 host.test"));

        machine.Run("ifconfig eth0 192.0.2.9 netmask 255.255.255.0");
        machine.Enter("ping -c 0 host.test");
        machine.WaitFor("icmp_seq=1");
        machine.Send("\x03");
        Assert.Contains("packets transmitted", machine.WaitForPrompt());
        Assert.Contains("192.0.2.9 ", tap.Run("ip", "neigh"));

        using Socket clock = tap.CreateSocket(ProtocolType.Udp);
        clock.Bind(new IPEndPoint(IPAddress.Parse(TapNetwork.HostAddress), 123));
        _ = Task.Run(() => TellTimeAsync(clock, new DateTime(2041, 3, 4, 12, 0, 0)), TestContext.Current.CancellationToken);
        Assert.StartsWith("2041-03-04 12:0", machine.Run("ntp host.test"));
        Assert.StartsWith("2041-03-04T12:0", machine.Run("date -I"));
    }

    private static async Task TellTimeAsync(Socket socket, DateTime time)
    {
        const int Origin = 24, Received = 32, Sent = 40;
        byte[] packet = new byte[48];
        while (true)
        {
            EndPoint client = (await socket.ReceiveFromAsync(packet, socket.LocalEndPoint)).RemoteEndPoint;
            (packet[0], packet[1]) = (0b00_100_100, 2);
            packet[Sent..].CopyTo(packet, Origin);
            long stamp = (long)(time - new DateTime(1900, 1, 1)).TotalSeconds << 32;
            BinaryPrimitives.WriteInt64BigEndian(packet.AsSpan(Received), stamp);
            BinaryPrimitives.WriteInt64BigEndian(packet.AsSpan(Sent), stamp);
            await socket.SendToAsync(packet, client);
        }
    }
}
