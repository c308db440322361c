using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>
/// Runs arbitrary bytes against a stack, for the fuzzer and for a quick seeded test. Beyond not throwing, the stack must send only right
/// checksums, deliver only the right bytes, and hold nothing once its sockets are closed.
/// </summary>
internal static class Fuzzing
{
    private enum Step
    {
        Frame,
        IpPacket,
        Segment,
        RawSegment,
        IcmpError,
        Wait,
        Send,
        Call,
    }

    public static IEnumerable<byte[]> FrameSeeds()
    {
        byte[] udp = BuildUdp(new(Bench.Peer, 7), new(Bench.Ours, 7), new byte[24]);
        yield return
        [
            .. Write(Step.Frame, Bench.ArpFrame(1, Bench.Peer, Bench.Ours)),
            .. Write(Step.IpPacket, BuildIp(Bench.Peer, Bench.Ours, Protocol.Udp, udp[16..], 1, 2)),
            .. Write(Step.IpPacket, BuildIp(Bench.Peer, Bench.Ours, Protocol.Udp, udp[..16], 1, 0x2000)),
            .. Write(Step.IpPacket, BuildIp(Bench.Peer, Bench.Ours, Protocol.Icmp, BuildIcmp(8, 0, [1, 2, 3]))),
            .. Write(Step.IpPacket, BuildIp(Bench.Peer, new(224, 0, 0, 1), Protocol.Igmp, BuildIcmp(0x11, 10, []))),
            .. Write(Step.RawSegment, BuildTcp(new(Bench.Peer, 9), new(Bench.Ours, 80), 1, 0, Syn, 99, Script.WithSack, [])),
            .. Write(Step.Wait, [40]),
        ];
        yield return
        [
            .. Write(Step.Send, [60]), .. Segment(Ack, 0, 10, 9), .. Segment(Ack, 20, 10, 9, 30, 50),
            .. Segment(Ack | Fin, 40, 10, 3, 30, 70),
            .. Write(Step.Wait, [3]), .. Segment(Ack, 9, 20, 12, 30, 90, 5, 10), .. Write(Step.IcmpError, [3, 4, 2, 100, 25]),
            .. Write(Step.Wait, [20]), .. Segment(Ack, 29, 100, 11), .. Write(Step.Call, [0]), .. Write(Step.Call, [1]),
            .. Segment(Ack, 43, 150, 0), .. Write(Step.Send, [2]), .. Segment(Rst, 43, 0, 0),
        ];
    }

    /// <summary>The input is a list of steps, each a kind, a length and that many bytes.</summary>
    public static void Frames(byte[] input)
    {
        byte[] options = input.Length % 4 == 0 ? Script.MssOnly : Script.WithSack;
        var script = Script.Accepted(options, bench: new(offloads: (LinkOffloads)(input.Length % 3 == 0 ? 3 : 0)));
        NetworkSocket udp = script.Bench.Node.Udp(7);
        NetworkSocket raw = script.Bench.Stack.CreateIcmp(script.Owner);
        udp.JoinGroup(new(239, 0, 0, 1), 0);
        int read = 0;
        for (int offset = 0; offset + 2 <= input.Length; offset += 2 + input[offset + 1])
        {
            Run(script, (Step)(input[offset] % 8), [.. input.Skip(offset + 2).Take(input[offset + 1])]);
            byte[] data = script.ReadAll();
            Require(data.AsSpan().SequenceEqual(Script.Stream(read, data.Length)), "The stream has wrong bytes.");
            read += data.Length;
            script.Bench.Take();
        }

        Array.ForEach([script.Socket, script.Listener, udp, raw], socket => socket.Close());
        Require(script.Owner.Charged == 0, "A refund is missing.");
        RequireIdle(script.Bench);
    }

    public static IEnumerable<byte[]> DhcpSeeds()
    {
        var bench = new Bench(hasAddress: false);
        bench.Card.Interface.UseDhcp();
        Packet discover = bench.Next();
        yield return Servers.Dhcp(discover, DhcpKind.Ack);
        yield return Servers.Dhcp(discover, DhcpKind.Ack, more: [52, 1, 3, 58, 4, 0, 0, 0, 9, 59, 4, 0, 0, 0, 20]);
    }

    /// <summary>The input answers each of the client's messages, with that message's id.</summary>
    public static void Dhcp(byte[] input)
    {
        var bench = new Bench(hasAddress: false);
        bench.Card.Interface.UseDhcp();
        for (int round = 0; round < 6; round++)
        {
            foreach (Packet request in bench.Take().Where(packet => packet.Protocol == Protocol.Udp).Take(2))
            {
                bench.SendDhcp([.. input.Take(4), .. request.Data[4..8], .. input.Skip(8).Take(1400)]);
                bench.SendDhcp(Servers.Dhcp(request, DhcpKind.Offer));
            }

            bench.World.Pass(round * 10 * Second);
        }

        Ipv4Address address = bench.Card.Interface.Address;
        Require(address.IsAny || address.IsHost, "The interface has an address that no host may have.");
        bench.Card.Interface.Clear();
        RequireIdle(bench);
    }

    public static IEnumerable<byte[]> DnsSeeds()
    {
        byte[] question = DnsMessage.Question(0, "a.test", RecordType.Address);
        byte[] alias = Servers.Record(null, RecordType.Alias, Servers.Name("b.test"));
        yield return Servers.Dns(question, 0, alias, Servers.Record("b.test", RecordType.Address, [1, 2, 3, 4]));
        yield return Servers.Dns(question, 3, Servers.Record("test", RecordType.Authority, [0, 0, .. new byte[19], 9]));
        byte[] reverse = DnsMessage.Question(0, "9.0.0.10.in-addr.arpa", RecordType.Pointer);
        yield return Servers.Dns(reverse, 0, Servers.Record(null, RecordType.Pointer, Servers.Name("a")));
    }

    /// <summary>The input answers a lookup of a name and one of an address, with their ids.</summary>
    public static void Dns(byte[] input)
    {
        var bench = new Bench();
        bench.Card.Interface.SetDnsServers([Bench.Peer]);
        Lookup[] lookups = [bench.Stack.Resolver.Begin("a.test", null), bench.Stack.Resolver.BeginReverse(Bench.Peer, null)];
        foreach (Packet question in bench.Take())
        {
            bench.Reply(question, [.. question.Data[..2], .. input.Skip(2).Take(4000)]);
        }

        RequireIdle(bench);
        Require(lookups.All(lookup => lookup.IsDone && !lookup.CanonicalName.Any(char.IsControl)), "A lookup hangs, or has a bad name.");
    }

    private static byte[] Write(Step step, byte[] bytes) => [(byte)step, (byte)bytes.Length, .. bytes];

    private static byte[] Segment(int bits, byte sequence, byte ack, byte length, params byte[] sacks) =>
        Write(Step.Segment, [(byte)bits, sequence, ack, length, 200, .. sacks]);

    private static void Run(Script script, Step step, byte[] bytes)
    {
        // Numbers are in hundreds of bytes, so that mutations often meet the edges of other segments.
        Bench bench = script.Bench;
        switch (step, bytes)
        {
            case (Step.Frame, _):
                bench.Inject(bytes);
                break;
            case (Step.IpPacket, { Length: >= 20 }):
                int headerLength = Math.Clamp((bytes[0] & 15) * 4, 20, bytes.Length);
                byte[] body = bytes[headerLength..];
                body = bytes[9] is 1 or 2 && body.Length >= 4 ? WithSum(body, 2) : body;
                bench.Card.Interface.Receive(Bench.Frame([.. WithSum(bytes[..headerLength], 10), .. body]), isChecksumGood: true);
                break;
            case (Step.RawSegment, _):
                bench.Card.Interface.Receive(Bench.Frame(BuildIp(Bench.Peer, Bench.Ours, Protocol.Tcp, bytes)), isChecksumGood: true);
                break;
            case (Step.Segment, [byte bits, byte sequence, byte ack, byte length, byte window, .. byte[] edges]):
                script.Window = window * 100;
                int[] pairs = [.. edges.Take(Math.Min(edges.Length & ~1, 8)).Select(edge => edge * 100)];
                byte[] sack = pairs.Length == 0 ? null : script.Sack(pairs);
                script.In(bits, sequence * 100 + (bits >> 7), ack * 100 + ((bits >> 6) & 1), length * 100, sack);
                break;
            case (Step.IcmpError, [byte type, byte code, byte high, byte low, byte sequence, ..]):
                byte[] segment = BuildTcp(script.Local, script.Remote, script.OurBase + sequence * 100u, 0, Ack, 0, [], []);
                byte[] quote = BuildIp(Bench.Ours, Bench.Peer, Protocol.Tcp, segment);
                bench.InjectIp(Protocol.Icmp, BuildIcmp(type, code, quote, (uint)(high << 8 | low)));
                break;
            case (Step.Wait, [byte time, ..]):
                bench.World.Pass((long)time * time * Millisecond);
                break;
            case (Step.Send, [byte count, ..]):
                script.Socket.Send(new byte[count * 250]);
                break;
            case (Step.Call, [byte call, ..]):
                Call(script, call);
                break;
        }
    }

    private static void Call(Script script, byte call)
    {
        switch (call % 6)
        {
            case 0:
                script.Socket.SetOption((SocketOption)(call / 6 % 19), call % 5);
                break;
            case 1:
                script.Socket.Shutdown((SocketDirections)((call / 6 + 1) % 3 + 1));
                break;
            case 2:
                script.Socket.Close();
                break;
            case 3:
                script.Bench.Card.Room = 0;
                break;
            case 4:
                script.Bench.Card.Room = int.MaxValue;
                script.Bench.Card.Interface.OnRoom();
                break;
            default:
                script.Bench.Card.Interface.OnLink(!script.Bench.Card.Interface.IsUp);
                break;
        }
    }

    private static void RequireIdle(Bench bench)
    {
        bench.Card.Room = int.MaxValue;
        bench.Card.Interface.OnRoom();
        bench.World.Pass(3000 * Second);
        Require(bench.Stack is { SocketCount: 0, BufferBytes: 0, Pool.SpareBytes: 0 }, "Something is still held.");

        // The request for a timer that was cancelled stays, and costs one call.
        bench.Node.WakeTime = long.MaxValue;
        bench.Stack.RunTimers();
        Require(bench.Node.WakeTime == long.MaxValue, "A timer is still running.");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InvalidOperationException(message);
        }
    }
}
