using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>ARP, IP, ICMP, IGMP and UDP on a card.</summary>
public sealed class IpTests
{
    private static readonly Ipv4Address Far = new(192, 0, 2, 1);
    private static readonly byte[] Ping = BuildIcmp(8, 0, Pump.Bytes(33), 0x10002);

    private readonly Bench _bench = new();

    [Fact]
    public void Arp_answers_for_our_address_alone_and_notes_a_conflict_once()
    {
        _bench.Inject(Bench.ArpFrame(1, Bench.Gateway, Far));
        _bench.Inject(Bench.ArpFrame(1, Bench.Peer, Bench.Ours));
        Assert.Equal([.. Bench.PeerHardware, 2, 0, 0, 0, 0, 1, 8, 6, 0, 1, 8, 0, 6, 4, 0, 2], Assert.Single(_bench.Arps).Frame[..22]);
        Assert.Equal(Bench.Peer, Assert.Single(_bench.Stack.ListNeighbours()).Address);
        _bench.Inject(Bench.ArpFrame(1, Bench.Ours, Far));
        _bench.Inject(Bench.ArpFrame(1, Bench.Ours, Far));
        Assert.Equal(["eth0: 02:00:00:00:00:09 also uses 10.0.0.1"], _bench.Node.Messages);
    }

    [Fact]
    public void A_silent_neighbour_is_asked_again_while_packets_go_on_and_then_forgotten()
    {
        _bench.InjectIp(Protocol.Icmp, Ping);
        _bench.World.Pass(100 * Second);
        _bench.AnswersArp = false;
        _bench.InjectIp(Protocol.Icmp, Ping);
        _bench.World.Pass(4 * Second);
        Assert.Equal((2, 4), (_bench.Take().Length, _bench.Arps.Count));
        Assert.Empty(_bench.Stack.ListNeighbours());
    }

    [Fact]
    public void A_ping_beyond_the_subnet_gets_a_reply_or_a_clear_error()
    {
        NetworkSocket socket = _bench.Stack.CreateIcmp(new Owner());
        socket.SetOption(SocketOption.ReceiveErrors, 1);
        socket.SetOption(SocketOption.TimeToLive, 3);
        socket.Connect(new(Far, 0));
        socket.Send(Ping);
        Packet sent = Assert.Single(_bench.Take());
        Assert.Equal((Far, 3, Bench.Gateway), (sent.Destination, sent.Ip[8], Assert.Single(_bench.Arps).ArpTarget));
        _bench.InjectIp(Protocol.Icmp, BuildIcmp(0, 0, Ping[8..]), Far);
        Assert.Equal(20 + Ping.Length, socket.Receive(new byte[100]));

        _bench.InjectIp(Protocol.Icmp, BuildIcmp(11, 0, sent.Ip[..28]), Bench.Gateway);
        Assert.Equal(-(int)NetworkError.HostUnreachable, socket.Receive(new byte[100]));
        Assert.Equal(new IcmpReport(NetworkError.HostUnreachable, Bench.Gateway, 11, 0), socket.TakeReport());

        _bench.Card.Interface.SetStatic(Bench.Ours, 24, new(10, 0, 0, 200), []);
        socket.Send(Ping);
        _bench.World.Pass(4 * Second);
        Assert.Equal(IcmpReport.HostUnreachable(Bench.Ours), socket.TakeReport());

        _bench.Card.Interface.SetStatic(Bench.Ours, 24, default, []);
        Assert.Equal(-(int)NetworkError.NetworkUnreachable, socket.Send(Ping));
    }

    [Fact]
    public void Fragments_come_together_in_any_order_and_the_answer_is_cut_up()
    {
        byte[] ping = BuildIcmp(8, 0, Pump.Bytes(3001));
        foreach (int start in (int[])[2000, 0, 0, 1000])
        {
            _bench.InjectIp(Protocol.Icmp, ping[start..(start == 2000 ? ping.Length : start + 1000)], fragment: Piece(start, start < 2000));
        }

        Packet[] reply = _bench.Take();
        Assert.Equal([Piece(0, true), Piece(1480, true), Piece(2960, false)], reply.Select(packet => packet.Fragment));
        Assert.Equal(BuildIcmp(0, 0, ping[8..]), reply.SelectMany(packet => packet.Body));
        Assert.Equal(0, _bench.Stack.BufferBytes);
    }

    [Fact]
    public void Overlapping_or_overlong_fragments_are_dropped_and_a_lone_one_times_out()
    {
        _bench.InjectIp(Protocol.Icmp, Ping[..16], fragment: Piece(0, true));
        _bench.InjectIp(Protocol.Icmp, Ping[8..], fragment: Piece(8, false));
        _bench.InjectIp(Protocol.Icmp, Ping, fragment: Piece(65_512, false));
        Assert.Equal((0, 2), (_bench.Stack.BufferBytes, _bench.Stack.Counters.IpReassemblyFailures));
        _bench.InjectIp(Protocol.Icmp, Ping[..16], fragment: Piece(0, true));
        Assert.Equal([11, 1], _bench.Next(out long waited).Body[..2]);
        Assert.Equal((30, 0), (waited / Second, _bench.Stack.BufferBytes));
    }

    [Theory]
    [InlineData("127.0.0.1", "10.0.0.1")]
    [InlineData("10.0.0.1", "10.0.0.1")]
    [InlineData("224.0.0.5", "10.0.0.1")]
    [InlineData("10.0.0.9", "127.0.0.1")]
    [InlineData("10.0.0.9", "10.0.0.2")]
    [InlineData("10.0.0.9", "239.1.1.1")]
    public void A_card_drops_impossible_and_foreign_addresses(string from, string to)
    {
        NetworkSocket socket = _bench.Node.Udp(7);
        Assert.True(Ipv4Address.TryParse(from, out Ipv4Address source) & Ipv4Address.TryParse(to, out Ipv4Address destination));
        _bench.InjectUdp(new(source, 7), new(destination, 7), [1]);
        Assert.Equal((0, 1), (socket.Available, _bench.Stack.Counters.IpAddressErrors));
    }

    [Fact]
    public void Errors_are_rationed_and_a_broadcast_gets_no_answer()
    {
        var everybody = new Ipv4Address(10, 0, 0, 255);
        _bench.InjectUdp(new(Bench.Peer, 7), new(everybody, 7), [1]);
        _bench.Inject(Bench.Frame(BuildIp(Bench.Peer, everybody, Protocol.Icmp, Ping)));
        Assert.Empty(_bench.Take());
        _bench.InjectIp((Protocol)99, [1]);
        Assert.Equal([3, 2], _bench.Next().Body[..2]);
        _bench.World.Pass(Second);
        for (int count = 0; count < 200; count++)
        {
            _bench.InjectUdp(new(Bench.Peer, 7), new(Bench.Ours, 7), [1]);
        }

        Assert.Equal(IcmpLayer.ErrorBurst, _bench.Take().Count(error => error.Body is [3, 3, ..]));
    }

    [Fact]
    public void A_broadcast_needs_the_option_and_also_reaches_this_machine()
    {
        NetworkSocket socket = _bench.Node.Udp(7);
        Assert.Equal(-(int)NetworkError.AccessDenied, socket.SendTo("x"u8, new(Ipv4Address.Broadcast, 7)));
        socket.SetOption(SocketOption.Broadcast, 1);
        socket.SendTo("x"u8, new(new(10, 0, 0, 255), 7));
        Assert.Equal((HardwareAddress.Broadcast, 1), (HardwareAddress.Read(Assert.Single(_bench.Take()).Frame), socket.Available));
    }

    [Fact]
    public void A_group_is_reported_heard_and_left()
    {
        var group = new Ipv4Address(239, 129, 2, 3);
        NetworkSocket socket = _bench.Node.Udp(7);
        Assert.Equal([NetworkError.None, NetworkError.AddressInUse], [socket.JoinGroup(group, 0), socket.JoinGroup(group, 2)]);
        _bench.World.Pass(11 * Second);
        Assert.Equal([(0x16, group), (0x16, group)], _bench.Take().Select(report => ((int)report.Body[0], report.Destination)));
        _bench.Inject(Bench.Frame(BuildIp(Bench.Gateway, new(224, 0, 0, 1), Protocol.Igmp, BuildIcmp(0x11, 10, []))));
        Assert.Equal([1, 0, 0x5E, 1, 2, 3], _bench.Next(out long waited).Frame[..6]);
        Assert.InRange(waited, 0, Second);
        _bench.InjectUdp(new(Bench.Peer, 7), new(group, 7), [1, 2]);
        Assert.Equal(2, socket.Available);
        socket.Close();
        Assert.Equal(0x17, Assert.Single(_bench.Take()).Body[0]);
    }

    [Fact]
    public void Datagrams_wait_for_a_full_card_and_then_their_sender_does()
    {
        var owner = new Owner();
        NetworkSocket socket = _bench.Node.Udp(7, owner);
        _bench.Inject(Bench.ArpFrame(1, Bench.Peer, Bench.Ours));
        _bench.Card.Room = 0;
        int sent = 0;
        while (socket.SendTo(new byte[1000], new(Bench.Peer, 7)) > 0)
        {
            Assert.InRange(++sent, 0, 200);
        }

        _bench.Card.Room = int.MaxValue;
        _bench.Card.Interface.OnRoom();
        Assert.Equal((sent, 1, SocketReadiness.Writable), (_bench.Take().Length, owner.Changes, socket.Readiness));
    }

    [Fact]
    public void The_longest_prefix_wins_and_a_link_that_is_down_has_no_routes()
    {
        Interface second = new TestCard(2).AddTo(_bench.Node, new(192, 0, 2, 5)).Interface;
        Ipv4Address SourceFor(Ipv4Address destination)
        {
            NetworkSocket socket = _bench.Node.Udp();
            socket.Connect(new(destination, 7));
            return socket.LocalEndpoint.Address;
        }

        Assert.Equal(("eth1", second.Address, 3), (second.Name, SourceFor(Far), _bench.Stack.ListRoutes().Count));
        second.OnLink(false);
        Assert.Equal((Bench.Ours, 2), (SourceFor(Far), _bench.Stack.ListRoutes().Count));
        Assert.Equal(NetworkError.InvalidArgument, second.SetStatic(new(192, 0, 2, 255), 24, default, []));
        Assert.Equal(NetworkError.NetworkUnreachable, second.SetStatic(Far, 24, Bench.Gateway, []));
    }

    private static int Piece(int offset, bool hasMore) => offset / 8 | (hasMore ? 0x2000 : 0);
}
