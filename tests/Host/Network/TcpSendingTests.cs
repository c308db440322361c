using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class TcpSendingTests
{
    [Fact]
    public void Slow_start_begins_with_ten_segments_doubles_and_begins_again_after_a_pause()
    {
        var script = Script.Accepted();
        script.Socket.Send(new byte[30_000]);
        Assert.Equal(10, script.Bench.Take().Length);
        script.In(Ack, 0, 10_000);
        Assert.Equal(20, script.Bench.Take().Length);
        script.In(Ack, 0, 30_000);
        script.World.Pass(Second);
        script.Socket.Send(new byte[30_000]);
        Assert.Equal(10, script.Bench.Take().Length);
    }

    [Fact]
    public void A_second_short_segment_waits_unless_there_is_to_be_no_delay()
    {
        var script = Script.Accepted();
        script.Socket.Send("a"u8);
        script.Socket.Send("b"u8);
        script.Socket.Send("c"u8);
        Assert.Equal("A 0+1 0", script.Out());
        script.In(Ack, 0, 1);
        script.Socket.Send("d"u8);
        Assert.Equal("A 1+2 0", script.Out());
        script.Socket.SetOption(SocketOption.NoDelay, 1);
        Assert.Equal("A 3+1 0", script.Out());
    }

    [Fact]
    public void Timeouts_double_up_to_two_minutes_and_end_the_connection()
    {
        var script = Script.Accepted();
        script.Socket.Send(new byte[10]);
        script.Out();
        for (int retry = 0; retry < 15; retry++)
        {
            long expected = Math.Min(210 * Millisecond << retry, 120 * Second);
            Assert.Equal("A 0+10 0", script.Next(out long waited));
            Assert.InRange(waited, expected, expected + 35 * Millisecond);
        }

        script.World.Until(() => script.Owner.Changes > 0);
        Assert.Equal(-(int)NetworkError.TimedOut, script.Socket.Send("x"u8));
    }

    [Fact]
    public void Sacks_repair_two_holes_in_one_round_trip_and_cut_the_window()
    {
        Script script = Sending(10_000);
        script.In(Ack, 0, 1000, options: script.Sack(5000, 10_000, 2000, 4000));
        Assert.Equal("A 1000+1000 0, A 4000+1000 0", script.Out());
        script.World.Pass(Script.RoundTrip);
        script.In(Ack, 0, 10_000);
        script.Socket.Send(new byte[30_000]);
        Assert.Equal(7, script.Bench.Take().Length);
    }

    [Fact]
    public void A_lost_retransmission_is_found_without_a_timeout()
    {
        Script script = Sending(10_000);
        script.In(Ack, 0, 1000, options: script.Sack(5000, 10_000, 2000, 4000));
        script.Out();
        script.World.Pass(Script.RoundTrip + 10);
        script.In(Ack, 0, 1000, options: script.Sack(2000, 10_000));
        Assert.Equal("A 1000+1000 0", script.Out());
    }

    [Fact]
    public void A_hole_gets_a_quarter_of_a_round_trip_to_fill()
    {
        Script script = Sending(2000);
        script.In(Ack, 0, 0, options: script.Sack(1000, 2000));
        Assert.Equal("A 0+1000 0", script.Next(out long waited));
        Assert.InRange(waited, 2500, 2800);
    }

    [Fact]
    public void A_lost_tail_is_probed_after_two_round_trips()
    {
        Script script = Sending(3000);
        Assert.Equal("A 2000+1000 0", script.Next(out long waited));
        Assert.InRange(Script.RoundTrip + waited, 2 * Script.RoundTrip, 31 * Millisecond);
        script.World.Pass(Script.RoundTrip);
        script.In(Ack, 0, 0, options: script.Sack(2000, 3000));
        Assert.Equal("A 0+1000 0, A 1000+1000 0", script.Out());
    }

    [Fact]
    public void A_needless_retransmission_gives_the_window_back()
    {
        Script script = Sending(10_000);
        script.In(Ack, 0, 0, options: script.Sack(1000, 10_000));
        Assert.Equal("A 0+1000 0", script.Out());
        script.In(Ack, 0, 10_000);
        script.In(Ack, 0, 10_000, options: script.Sack(0, 1000));
        script.Socket.Send(new byte[30_000]);
        Assert.Equal(10, script.Bench.Take().Length);
    }

    [Fact]
    public void Without_sack_three_duplicate_acks_and_then_each_partial_ack_repair_a_hole()
    {
        Script script = Sending(10_000, Script.MssOnly);
        script.In(Ack, 0, 0);
        script.In(Ack, 0, 0);
        Assert.Equal("", script.Out());
        script.In(Ack, 0, 0);
        Assert.Equal("A 0+1000 0", script.Out());
        script.In(Ack, 0, 5000);
        Assert.Equal("A 5000+1000 0", script.Out());
    }

    [Fact]
    public void Bytes_that_were_sacked_and_then_dropped_are_sent_again()
    {
        Script script = Sending(2000);
        script.In(Ack, 0, 0, options: script.Sack(1000, 2000));
        script.In(Ack, 0, 1000);
        Assert.Equal("A 1000+1000 0", script.Next(out _));
    }

    [Fact]
    public void A_closed_window_is_probed_for_as_long_as_the_peer_answers()
    {
        Script script = Sending(1000);
        script.Window = 0;
        script.In(Ack, 0, 1000);
        script.Socket.Send(new byte[500]);
        for (int probe = 0; probe < 30; probe++)
        {
            Assert.Equal("A 999 0", script.Next(out long waited));
            Assert.InRange(waited, Math.Min(200 * Millisecond << probe, 120 * Second), 121 * Second);
            script.In(Ack, 0, 1000);
        }

        script.Window = 5000;
        script.In(Ack, 0, 1000);
        Assert.Equal("A 1000+500 0", script.Out());
    }

    [Fact]
    public void A_smaller_path_mtu_counts_only_if_it_quotes_bytes_in_flight()
    {
        var script = Script.Accepted();
        script.Socket.Send(new byte[1000]);
        Packet sent = Assert.Single(script.Bench.Take());
        Assert.Equal(0x4000, sent.Fragment);
        byte[] forged = sent.Ip[..28];
        forged[24] ^= 0x40;
        script.Bench.InjectIp(Protocol.Icmp, BuildIcmp(3, 4, forged, 640), Bench.Gateway);
        Assert.Equal("", script.Out());
        script.Bench.InjectIp(Protocol.Icmp, BuildIcmp(3, 4, sent.Ip[..28], 640), Bench.Gateway);
        Assert.Equal("A 0+600 0, A 600+400 0", script.Out());
        script.Bench.InjectIp(Protocol.Icmp, BuildIcmp(3, 4, sent.Ip[..28], 68), Bench.Gateway);
        Assert.Equal([(512, 0), (488, 0)], script.Bench.Take().Select(packet => (packet.Data.Length, packet.Fragment)));
    }

    [Fact]
    public void A_writer_that_found_no_memory_is_woken_to_try_again()
    {
        var script = Script.Accepted();
        script.Owner.Limit = 0;
        Assert.Equal((-(int)NetworkError.WouldBlock, SocketReadiness.None), (script.Socket.Send("x"u8), script.Socket.Readiness));
        script.Owner.Limit = 2048;
        script.World.Until(() => script.Owner.Changes > 0);
        Assert.Equal(2048, script.Socket.Send(new byte[5000]));
    }

    /// <summary>A connection that sent this many bytes a round trip ago.</summary>
    private static Script Sending(int length, byte[] options = null)
    {
        var script = Script.Accepted(options);
        script.Socket.Send(new byte[length]);
        Assert.Equal(length / Script.Mss, script.Bench.Take().Length);
        script.World.Pass(Script.RoundTrip);
        return script;
    }
}
