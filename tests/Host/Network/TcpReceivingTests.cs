using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

public sealed class TcpReceivingTests
{
    [Fact]
    public void An_answer_carries_the_ack_and_the_peers_ack_wakes_nobody()
    {
        var script = Script.Accepted();
        script.In(Ack, 0, 0, 100);
        Assert.Equal(("", 1), (script.Out(), script.Owner.Changes));
        script.Socket.Send(script.ReadAll());
        Assert.Equal("A 0+100 100", script.Out());
        script.In(Ack, 100, 100);
        script.World.Pass(10 * Second);
        Assert.Equal(("", 1, 0), (script.Out(), script.Owner.Changes, script.Owner.Charged));
    }

    [Fact]
    public void An_ack_is_delayed_only_while_answers_come()
    {
        var script = Script.Accepted();
        script.In(Ack, 0, 0, 100);
        Assert.Equal("A 0 100", script.Next(out long waited));
        Assert.InRange(waited, 16 * Millisecond, 50 * Millisecond);
        script.In(Ack, 100, 0, 100);
        Assert.Equal("A 0 200", script.Out());
        script.Socket.Send("x"u8);
        script.In(Ack, 200, 1, 100);
        Assert.Equal("A 0+1 200", script.Out());
    }

    [Fact]
    public void A_batch_gets_one_ack_one_doorbell_and_one_notice()
    {
        var script = Script.Accepted();
        int flushes = script.Bench.Card.Flushes;
        using (script.Bench.Stack.Batch())
        {
            for (int start = 0; start < 8000; start += 1000)
            {
                script.In(Ack, start, 0, 1000);
            }

            Assert.Equal(0, script.Owner.Changes);
        }

        Assert.Equal(("A 0 8000", 1, flushes + 1), (script.Out(), script.Owner.Changes, script.Bench.Card.Flushes));
    }

    [Fact]
    public void Holes_and_duplicates_are_reported_with_the_latest_first()
    {
        var script = Script.Accepted();
        script.In(Ack, 1000, 0, 500);
        script.In(Ack | Fin, 3000, 0, 500);
        script.In(Ack, 1500, 0, 500);
        Assert.Equal("A 0 0 [1000 1500], A 0 0 [3000 3501] [1000 1500], A 0 0 [1000 2000] [3000 3501]", script.Out());
        script.In(Ack, 1100, 0, 100);
        Assert.Equal(("A 0 0 [1100 1200] [1000 2000] [3000 3501]", 0), (script.Out(), script.Owner.Changes));
        script.In(Ack, 0, 0, 1200);
        script.In(Ack, 0, 0, 100);
        script.In(Ack, 1900, 0, 1100);
        Assert.Equal("A 0 2000 [3000 3501], A 0 2000 [0 100] [3000 3501], A 0 3501 [1900 2000]", script.Out());
        Assert.Equal(Script.Stream(0, 3500), script.ReadAll());
        Assert.Equal(0, script.Socket.Receive(new byte[1]));
    }

    [Fact]
    public void A_drained_buffer_is_announced_and_a_probe_recovers_a_lost_announcement()
    {
        var script = Script.Accepted(prepare: listener => listener.SetOption(SocketOption.ReceiveBuffer, 2000));
        script.In(Ack, 0, 0, 5000);
        Packet full = Assert.Single(script.Bench.Take());
        Assert.Equal(("A 0 4000", 0), (script.Describe(full), full.Window));

        // A few bytes of room are not worth a word.
        script.Socket.Receive(new byte[100]);
        Assert.Equal("", script.Out());
        script.ReadAll();
        Assert.Equal(4000, Assert.Single(script.Bench.Take()).Window);
        script.In(Ack, 3999);
        Assert.Equal(4000, Assert.Single(script.Bench.Take()).Window);
    }

    [Fact]
    public void Only_an_exact_reset_counts_and_guesses_get_few_challenges()
    {
        var script = Script.Accepted();
        script.In(Rst, 1_000_000);
        Assert.Equal("", script.Out());
        foreach ((int bits, int sequence, int ack) in ((int, int, int)[])[(Rst, 1, 0), (Syn, 0, 0), (Ack, 0, 1), (Ack, 0, -100_000)])
        {
            script.World.Pass(Second);
            script.In(bits, sequence, ack, bits == Ack ? 10 : 0);
            script.In(bits, sequence, ack, bits == Ack ? 10 : 0);
            Assert.Equal(("A 0 0", SocketReadiness.Writable), (script.Out(), script.Socket.Readiness));
        }

        script.In(Rst, 0);
        Assert.Equal(NetworkError.ConnectionReset, script.Socket.TakeError());
    }

    [Fact]
    public void A_segment_with_an_old_timestamp_is_dropped_and_the_oldest_unacknowledged_one_is_echoed()
    {
        var script = Script.Accepted([.. Script.MssOnly, .. Script.Timestamps(500)]);
        script.In(Ack, 0, 0, 10, Script.Timestamps(510));
        script.In(Ack, 10, 0, 10, Script.Timestamps(520));
        script.In(Ack, 20, 0, 10, Script.Timestamps(400));
        Packet ack = Assert.Single(script.Bench.Take());
        Assert.Equal(("A 0 20", 510u), (script.Describe(ack), Get32(ack.Option(8), 4)));
    }

    [Fact]
    public void A_wrong_checksum_is_dropped()
    {
        var script = Script.Accepted();
        byte[] frame = script.Build(Ack, 0, 0, 11);
        frame[^1]++;
        script.Bench.Inject(frame);
        Assert.Equal((0, 1), (script.Socket.Available, script.Bench.Stack.Counters.TcpErrors));
    }

    [Fact]
    public void What_the_owner_cannot_pay_for_is_not_acknowledged()
    {
        var script = Script.Accepted();
        script.Owner.Limit = 2048;
        script.In(Ack, 0, 0, 3000);
        Assert.Equal(("A 0 2048", 2048), (script.Out(), script.Owner.Charged));
    }
}
