using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class TcpClosingTests
{
    [Fact]
    public void A_half_closed_connection_still_receives_and_then_waits_a_minute()
    {
        var script = Script.Accepted();
        script.Socket.Shutdown(SocketDirections.Send);
        Assert.Equal("FA 0 0", script.Out());
        script.In(Ack, 0, 1, 5);
        script.In(Ack | Fin, 5, 1);
        Assert.Equal(("A 1 6", TcpState.TimeWait), (script.Out(), StateOf(script)));
        Assert.Equal(Script.Stream(0, 5), script.ReadAll());
        script.In(Ack | Fin, 5, 1);
        Assert.Equal("A 1 6", script.Out());
        script.World.Pass(59 * Second);
        Assert.Equal(TcpState.TimeWait, StateOf(script));
        script.World.Pass(2 * Second);
        Assert.Equal(TcpState.Closed, StateOf(script));
    }

    [Fact]
    public void Only_a_newer_syn_ends_time_wait()
    {
        var script = Script.Accepted();
        script.Socket.Close();
        script.In(Ack | Fin, 0, 1);
        script.Out();
        script.In(Syn, -1);
        Assert.Equal("A 1 1", script.Out());
        script.In(Syn, 500);
        Packet answer = Assert.Single(script.Bench.Take());
        Assert.Equal(Syn | Ack, answer.Bits);
        Assert.InRange((int)(answer.Sequence - script.OurBase), 65536, int.MaxValue);
    }

    [Fact]
    public void The_side_that_closes_last_repeats_its_fin_and_keeps_nothing()
    {
        var script = Script.Accepted();
        script.In(Ack | Fin, 0);
        Assert.Equal(TcpState.CloseWait, StateOf(script));
        script.Socket.Close();
        Assert.Equal(("FA 0 1", "FA 0 1"), (script.Out(), script.Next(out _)));
        script.In(Ack, 1, 1);
        Assert.Equal((TcpState.Closed, 1), (StateOf(script), script.Bench.Stack.SocketCount));
    }

    [Fact]
    public void Both_ends_may_close_at_once()
    {
        var script = Script.Accepted();
        script.Socket.Close();
        script.In(Ack | Fin, 0, 0);
        Assert.Equal(("FA 0 0, A 1 1", TcpState.Closing), (script.Out(), StateOf(script)));
        script.In(Ack, 1, 1);
        Assert.Equal(TcpState.TimeWait, StateOf(script));
    }

    [Fact]
    public void Data_for_a_closed_socket_is_refused()
    {
        var script = Script.Accepted();
        script.Socket.Close();
        script.In(Ack, 0, 1, 5);
        Assert.Equal("FA 0 0, RA 1 0", script.Out());
    }

    [Fact]
    public void A_closed_socket_waits_a_minute_for_the_peers_fin()
    {
        var script = Script.Accepted();
        script.Socket.Close();
        script.In(Ack, 0, 1);
        Assert.Equal(60, script.World.Until(() => StateOf(script) == TcpState.Closed) / Second);
    }

    [Fact]
    public void A_peer_that_never_reads_cannot_hold_a_closed_socket()
    {
        var script = Script.Accepted();
        script.Socket.Send("x"u8);
        script.Window = 0;
        script.In(Ack, 0, 1);
        script.Socket.Send("y"u8);
        script.Socket.Close();
        for (int probes = 0; script.Next(out _) != "RA 1 0"; probes++)
        {
            Assert.InRange(probes, 0, 10);
            script.In(Ack, 0, 1);
        }

        Assert.Equal(0, script.Bench.Stack.BufferBytes);
    }

    [Fact]
    public void Keep_alive_probes_an_idle_peer_and_gives_up_on_a_silent_one()
    {
        var script = Script.Accepted(prepare: listener =>
        {
            listener.SetOption(SocketOption.KeepAlive, 1);
            listener.SetOption(SocketOption.KeepAliveIdleSeconds, 20);
            listener.SetOption(SocketOption.KeepAliveIntervalSeconds, 3);
            listener.SetOption(SocketOption.KeepAliveCount, 2);
        });
        (string, long) Next() => (script.Next(out long waited), waited / Second);
        Assert.Equal(("A -1 0", 20), Next());
        script.In(Ack, 0);
        Assert.Equal([("A -1 0", 20), ("A -1 0", 3), ("RA 0 0", 3)], [Next(), Next(), Next()]);
        Assert.Equal(NetworkError.TimedOut, script.Socket.TakeError());
    }

    [Fact]
    public void A_machine_that_stops_resets_its_connections()
    {
        var script = Script.Accepted();
        script.Bench.Stack.ResetConnections();
        Assert.Equal(("RA 0 0", NetworkError.ConnectionAborted), (script.Out(), script.Socket.TakeError()));
    }

    private static TcpState StateOf(Script script) => script.Bench.Stack.ListSockets()
        .Where(socket => socket.Remote == script.Remote).Select(socket => socket.State).SingleOrDefault(TcpState.Closed);
}
