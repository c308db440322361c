using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class TcpOpeningTests
{
    private static readonly byte[] AllOptions = [.. Script.WithSack, 1, 3, 3, 2, .. Script.Timestamps(77)];

    [Fact]
    public void A_listener_answers_with_the_options_that_were_offered()
    {
        var full = new Script();
        full.Bench.Node.Listen(80);
        Packet answer = full.Handshake(AllOptions);
        Assert.Equal("SA -1 0", full.Describe(answer));
        Assert.Equal(Be16(1460), answer.Option(2));
        Assert.Equal([7], answer.Option(3));
        Assert.NotNull(answer.Option(4));
        Assert.Equal(77u, Get32(answer.Option(8), 4));

        Packet plain = new Script(full.Bench, 5001).Handshake([]);
        Assert.All((byte[])[3, 4, 8], kind => Assert.Null(plain.Option(kind)));
    }

    [Fact]
    public void A_closed_port_is_refused_and_a_reset_is_not()
    {
        var script = new Script();
        script.In(Syn, -1);
        Assert.Equal("RA 0 0", script.Out());
        script.In(Ack, 0, 123);
        Assert.Equal("R 123", script.Out());
        script.In(Rst, 0);
        Assert.Equal("", script.Out());
    }

    [Fact]
    public void An_unanswered_syn_is_repeated_at_doubling_intervals_and_times_out()
    {
        Script script = Connecting();
        foreach (int seconds in (int[])[1, 2, 4, 8, 16, 32])
        {
            Assert.Equal("S -1", script.Next(out long waited));
            Assert.Equal(seconds, waited / Second);
        }

        Assert.Equal(NetworkError.AlreadyInProgress, script.Socket.Connect(script.Remote));
        Assert.Equal(64, script.World.Until(() => script.Owner.Changes > 0) / Second);
        Assert.Equal(NetworkError.TimedOut, script.Socket.TakeError());
    }

    [Fact]
    public void A_connecting_socket_heeds_only_answers_to_its_own_syn()
    {
        Script script = Connecting();
        script.In(Rst | Ack, 0, 5);
        script.In(Rst, 0);
        script.In(Syn | Ack, -1, 5);
        Assert.Equal(("R 5", 0), (script.Out(), script.Owner.Changes));
        Assert.Equal(("S -1", 10), (script.Next(out long waited), waited / Millisecond));
        script.In(Syn | Ack, -1, 0);
        Assert.Equal(("A 0 0", 1, SocketReadiness.Writable), (script.Out(), script.Owner.Changes, script.Socket.Readiness));

        // The peer missed that ACK.
        script.In(Syn | Ack, -1, 0);
        Assert.Equal("A 0 0", script.Out());
    }

    [Fact]
    public void Both_ends_may_connect_at_once()
    {
        Script script = Connecting();
        script.In(Syn, -1);
        Assert.Equal("SA -1 0", script.Out());
        script.In(Syn | Ack, -1, 0);
        Assert.Equal(NetworkError.None, script.Socket.Connect(script.Remote));
    }

    [Fact]
    public void A_half_open_connection_is_answered_five_more_times_and_forgotten()
    {
        var script = new Script();
        script.Bench.Node.Listen(80);
        script.In(Syn, -1);
        script.TakeSyn();
        script.In(Ack, 0, 9);
        Assert.Equal("R 9", script.Out());
        script.World.Pass(70 * Second);
        Assert.Equal(string.Join(", ", Enumerable.Repeat("SA -1 0", 5)), script.Out());
        Assert.Single(script.Bench.Stack.ListSockets());
    }

    [Fact]
    public void A_full_backlog_ignores_syns_until_one_is_accepted()
    {
        var bench = new Bench();
        NetworkSocket listener = bench.Node.Listen(80, backlog: 0);
        new Script(bench, 1).Handshake([]);
        var second = new Script(bench, 2);
        second.In(Syn, -1);
        Assert.Equal("", second.Out());
        listener.Accept(new Owner(), out _, out Endpoint peer);
        Assert.Equal(1, peer.Port);
        Assert.Equal("SA -1 0", second.Describe(second.Handshake([])));
    }

    [Fact]
    public void A_cookie_admits_a_client_during_a_syn_flood_with_its_options_and_admits_no_guess()
    {
        var script = new Script();
        NetworkSocket listener = script.Bench.Node.Listen(80);
        for (ushort port = 10_000; port < 15_000; port++)
        {
            new Script(script.Bench, port).In(Syn, -1);
            script.Bench.Take();
        }

        script.In(Syn, -1, options: [2, 4, .. Be16(1460), 1, 1, 4, 2, 1, 3, 3, 10]);
        script.TakeSyn();
        Assert.DoesNotContain(script.Bench.Stack.ListSockets(), socket => socket.Remote == script.Remote);
        script.In(Ack, 0, 1);
        script.In(Ack, 0, 128);
        Assert.Equal("R 1, R 128", script.Out());

        script.Window = 2;
        script.In(Ack, 0);
        Assert.Equal(NetworkError.None, listener.Accept(script.Owner, out NetworkSocket socket, out _));
        socket.Send(new byte[5000]);
        script.In(Ack, 10, 0, 10);
        Assert.Equal("A 0+1460 0, A 1460 0 [10 20]", script.Out());
    }

    [Fact]
    public void Ports_and_first_numbers_are_scattered()
    {
        var bench = new Bench();
        for (int count = 0; count < 50; count++)
        {
            bench.Node.Tcp().Connect(new(Bench.Peer, 80));
        }

        Packet[] syns = bench.Take();
        Assert.InRange(syns.Select(syn => syn.SourcePort >> 8).Distinct().Count(), 25, 50);
        Assert.InRange(syns.Select(syn => syn.Sequence >> 24).Distinct().Count(), 35, 50);
    }

    [Fact]
    public void An_absent_neighbour_fails_a_connect_after_three_requests()
    {
        var bench = new Bench();
        var owner = new Owner();
        NetworkSocket socket = bench.Node.Tcp(owner);
        socket.Connect(new(new(10, 0, 0, 77), 80));
        Assert.Equal(3, bench.World.Until(() => owner.Changes > 0) / Second);
        Assert.Equal((NetworkError.HostUnreachable, 3), (socket.TakeError(), bench.Arps.Count));
    }

    private static Script Connecting()
    {
        var script = new Script();
        script.Socket = script.Bench.Node.Tcp(script.Owner);
        Assert.Equal(NetworkError.InProgress, script.Socket.Connect(script.Remote));
        script.TakeSyn();
        return script;
    }
}
