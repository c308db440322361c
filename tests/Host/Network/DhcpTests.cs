using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class DhcpTests
{
    private readonly Bench _bench = new(hasAddress: false);

    private Interface Card => _bench.Card.Interface;

    [Fact]
    public void A_lease_is_taken_once_however_often_it_is_asked_for()
    {
        int changes = 0;
        Card.UseDhcp();
        _bench.Stack.Changed += () => changes++;
        Lease();
        Card.UseDhcp();
        InterfaceSettings settings = Card.Settings;
        Assert.Equal((Bench.Ours, 24, Bench.Gateway, "lan"), (settings.Address, settings.PrefixLength, settings.Gateway, settings.Domain));
        Assert.Equal([Bench.Peer], _bench.Stack.Resolver.Servers);
        _bench.World.Pass(499 * Second);
        Assert.Equal((0, 1), (_bench.Take().Length, changes));
    }

    [Fact]
    public void Nothing_is_sent_until_the_link_is_up_and_then_ever_more_slowly()
    {
        Card.OnLink(false);
        Card.UseDhcp();
        Assert.Equal((0, long.MaxValue), (_bench.Card.Frames, _bench.Node.WakeTime));
        Card.OnLink(true);
        foreach (long interval in (long[])[0, 500, 1000, 2000, 4000, 8000, 16_000, 32_000, 32_000])
        {
            Assert.Equal(DhcpKind.Discover, KindOf(_bench.Next(out long waited)));
            Assert.InRange(waited / Millisecond, interval, interval * 5 / 4 + 1);
        }
    }

    [Fact]
    public void A_lease_is_renewed_at_its_server_then_anywhere_and_then_lost()
    {
        Lease();
        Packet renewal = _bench.Next(out long waited);
        Assert.Equal((500, Bench.Peer, Bench.Ours.Value), (waited / Second, renewal.Destination, Get32(renewal.Data, 12)));
        Assert.Null(renewal.DhcpOption(50) ?? renewal.DhcpOption(54));
        _bench.SendDhcp(Servers.Dhcp(renewal, DhcpKind.Ack));

        _bench.World.Pass(875 * Second - 1);
        Assert.Equal([Bench.Peer], _bench.Take().Select(request => request.Destination).Distinct());
        _bench.World.Pass(124 * Second);
        Assert.Equal([Ipv4Address.Broadcast], _bench.Take().Select(request => request.Destination).Distinct());
        Assert.Equal(Bench.Ours, Card.Address);
        _bench.World.Pass(1100 * Millisecond);
        Assert.Equal((default, DhcpKind.Discover), (Card.Address, KindOf(_bench.Take()[^1])));
    }

    [Fact]
    public void A_returning_link_confirms_the_lease_and_a_refusal_gets_a_new_one()
    {
        Lease();
        Card.OnLink(false);
        Card.OnLink(true);
        Packet request = _bench.Next();
        Assert.Equal(Be32(Bench.Ours.Value), request.DhcpOption(50));
        _bench.SendDhcp(Servers.Dhcp(request, DhcpKind.Nak));
        Assert.True(Card.Address.IsAny);
        Lease(new(10, 0, 0, 33));
        Assert.Equal(new(10, 0, 0, 33), Card.Address);
    }

    [Fact]
    public void An_address_that_another_machine_holds_is_declined()
    {
        Lease();
        Assert.Contains(_bench.Arps, probe => probe.ArpSender.IsAny && probe.ArpTarget == Bench.Ours);
        _bench.Inject(Bench.ArpFrame(2, Bench.Ours, default));
        Assert.Equal((DhcpKind.Decline, default), (KindOf(_bench.Next()), Card.Address));
        Assert.Equal((DhcpKind.Discover, 10), (KindOf(_bench.Next(out long waited)), waited / Second));
    }

    [Fact]
    public void Answers_for_others_and_unusable_leases_are_ignored()
    {
        Card.UseDhcp();
        Packet discover = _bench.Next();
        foreach (int field in (int[])[0, 4, 33, 236])
        {
            byte[] offer = Servers.Dhcp(discover, DhcpKind.Offer);
            offer[field]++;
            _bench.SendDhcp(offer);
        }

        Assert.Empty(_bench.Take());
        _bench.SendDhcp(Servers.Dhcp(discover, DhcpKind.Offer));
        Packet request = _bench.Next();
        _bench.SendDhcp(Servers.Dhcp(request, DhcpKind.Ack, Ipv4Address.Loopback));
        _bench.SendDhcp(Servers.Dhcp(request, DhcpKind.Ack, more: [1, 4, 255, 0, 255, 0]));
        Assert.True(Card.Address.IsAny);
    }

    [Fact]
    public void A_static_address_releases_the_lease_and_ends_the_asking()
    {
        Lease();
        Card.SetStatic(new(10, 0, 0, 5), 24, default, []);
        _bench.World.Pass(5000 * Second);
        Assert.Equal((DhcpKind.Release, long.MaxValue), (KindOf(Assert.Single(_bench.Take())), _bench.Node.WakeTime));
    }

    [Fact]
    public void A_name_without_a_dot_is_tried_in_the_leases_domain_first()
    {
        Lease();
        _bench.Stack.Resolver.Begin("printer", null);
        foreach (string name in (string[])["printer.lan", "printer"])
        {
            Packet question = _bench.Next();
            Assert.Equal(Servers.Name(name), question.Data[12..^4]);
            _bench.Reply(question, Servers.Dns(question.Data, 3));
        }
    }

    private static DhcpKind KindOf(Packet request) => (DhcpKind)request.DhcpOption(53)[0];

    private void Lease(Ipv4Address? address = null)
    {
        Card.UseDhcp();
        _bench.SendDhcp(Servers.Dhcp(Assert.Single(_bench.Take()), DhcpKind.Offer, address));
        Packet request = Assert.Single(_bench.Take());
        Assert.Equal((DhcpKind.Request, Bench.Peer.Value), (KindOf(request), Get32(request.DhcpOption(54), 0)));
        _bench.SendDhcp(Servers.Dhcp(request, DhcpKind.Ack, address));
    }
}
