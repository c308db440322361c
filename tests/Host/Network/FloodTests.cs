using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>The packet path allocates nothing on the heap, and its buffers stay within their bounds.</summary>
public sealed class FloodTests
{
    private const int Count = 5000;

    [Theory]
    [InlineData("syns", 520 << 10)]
    [InlineData("fragments", 1100 << 10)]
    [InlineData("pings", 800 << 10)]
    [InlineData("arp", 0)]
    [InlineData("datagrams", 256 << 10)]
    [InlineData("holes", 80 << 10)]
    [InlineData("rubbish", 1100 << 10)]
    public void A_flood_leaves_memory_flat_and_a_connection_working(string kind, int mostBuffers) =>
        AssertNoAllocation(() => RunFlood(kind, mostBuffers));

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Requests_answers_losses_and_timers_allocate_nothing(int offloads) => AssertNoAllocation(() => RunRequests(offloads));

    /// <summary>The runtime's own loading and compiling count too, in some runs. What the stack allocates shows in all.</summary>
    private static void AssertNoAllocation(Func<long> run) => Assert.Contains(0, Enumerable.Range(0, 4).Select(_ => run()));

    private static long RunFlood(string kind, int mostBuffers)
    {
        var script = Script.Accepted();
        Bench bench = script.Bench;
        bench.Card.Interface.SetStatic(Bench.Ours, 8, default, []);
        bench.Node.Udp(7);
        var random = new Random(1);
        byte[][] frames = [.. Enumerable.Range(0, Count).Select(number => Build(script, kind, number, random))];
        Action<byte[]> recorder = bench.Card.Sent;
        bench.Card.Sent = null;
        long before = GC.GetAllocatedBytesForCurrentThread();
        long peak = Flood(bench, frames);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.InRange(peak, 0, mostBuffers);
        Assert.InRange(bench.Stack.ListNeighbours().Count, 1, NeighbourTable.Capacity);

        bench.Card.Sent = recorder;
        script.Socket.Send("alive"u8);
        Assert.Contains("A 0+5 0", bench.Take().Where(packet => packet.Protocol == Protocol.Tcp).Select(script.Describe));
        return allocated;
    }

    private static long RunRequests(int offloads)
    {
        const int AnswerLength = 5000;
        var script = Script.Accepted(bench: new(offloads: (LinkOffloads)offloads));
        script.Bench.Card.Sent = null;
        byte[][][] rounds =
        [
            .. from round in Enumerable.Range(0, 200)
               let sent = round * AnswerLength
               select (byte[][])
               [
                   script.Build(Ack, round * 100 + 50, sent, 50),
                   script.Build(Ack, round * 100, sent, 50),
                   script.Build(Ack, round * 100 + 100, sent, 0, script.Sack(sent + 1000, sent + 2000)),
                   script.Build(Ack, round * 100 + 100, sent + 2000),
                   script.Build(Ack, round * 100 + 100, sent + 3000),
                   script.Build(Ack, round * 100 + 100, sent + 4000),
                   script.Build(Ack, round * 100 + 100, sent + AnswerLength),
               ],
        ];
        byte[] buffer = new byte[AnswerLength];
        long before = GC.GetAllocatedBytesForCurrentThread();
        int moved = 0;
        foreach (byte[][] round in rounds)
        {
            Flood(script.Bench, round.AsSpan(0, 2));
            moved += script.Socket.Receive(buffer) + script.Socket.Send(buffer);
            foreach (byte[] ack in round.AsSpan(2))
            {
                script.World.Pass(Script.RoundTrip);
                script.Bench.Inject(ack);
            }
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Equal((200 * (100 + AnswerLength), 0), (moved, script.Socket.Unsent));
        Assert.InRange(script.Bench.Stack.Counters.TcpRetransmitted, 200, 2000);
        return allocated;
    }

    private static long Flood(Bench bench, Span<byte[]> frames)
    {
        long peak = 0;
        foreach (byte[] frame in frames)
        {
            bench.Inject(frame);
            bench.World.Pass(500);
            peak = Math.Max(peak, bench.Stack.BufferBytes);
        }

        return peak;
    }

    private static byte[] Build(Script script, string kind, int number, Random random)
    {
        var forged = new Endpoint(new(10, 1, (byte)(number >> 8), (byte)number), (ushort)(1024 + number));
        byte[] From(Protocol protocol, byte[] body, int fragment = 0) =>
            Bench.Frame(BuildIp(forged.Address, Bench.Ours, protocol, body, number, fragment));
        return kind switch
        {
            "syns" => From(Protocol.Tcp, BuildTcp(forged, script.Local, 1, 0, Syn, 999, Script.WithSack, [])),
            "fragments" => From(Protocol.Udp, new byte[800], 0x2000 | random.Next(8000)),
            "pings" => From(Protocol.Icmp, BuildIcmp(8, 0, new byte[1400])),
            "arp" => Bench.ArpFrame(1, forged.Address, Bench.Ours),
            "datagrams" => From(Protocol.Udp, BuildUdp(forged, new(Bench.Ours, 7), new byte[number % 1400])),
            "holes" => script.Build(Ack, 1 + 2 * random.Next(32_000), 0, 1),
            _ when number % 2 == 0 => From((Protocol)random.GetItems([1, 2, 6, 17, 99], 1)[0], Pump.Bytes(random.Next(80), number)),
            _ => Bench.Frame(Pump.Bytes(random.Next(80), number)),
        };
    }
}
