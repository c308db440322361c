using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>
/// Plays the far end of one TCP connection. Numbers count from each side's first byte of data, and the peer's wrap after 1,000 bytes.
/// A segment is written as "bits sequence+length ack", such as "A 0+1000 5". Byte n of the peer's stream is n mod 251.
/// </summary>
internal sealed class Script(Bench bench = null, ushort peerPort = 5000)
{
    public const int Mss = 1000;
    public const uint PeerBase = uint.MaxValue - 999;
    public const long RoundTrip = 10 * Millisecond;

    public static readonly byte[] MssOnly = [2, 4, .. Be16(Mss)];
    public static readonly byte[] WithSack = [.. MssOnly, 1, 1, 4, 2];

    public Bench Bench { get; } = bench ?? new();

    public World World => Bench.World;

    public Owner Owner { get; } = new();

    public NetworkSocket Socket { get; set; }

    public NetworkSocket Listener { get; set; }

    public Endpoint Local { get; set; } = new(Bench.Ours, 80);

    public Endpoint Remote { get; } = new(Bench.Peer, peerPort);

    public uint OurBase { get; private set; }

    public int Window { get; set; } = 60_000;

    public static byte[] Stream(int start, int length) =>
        [.. Enumerable.Range(0, length).Select(index => (byte)((uint)(start + index) % 251))];

    public static byte[] Timestamps(uint value, uint echo = 0) => [1, 1, 8, 10, .. Be32(value), .. Be32(echo)];

    /// <summary>A connection that the peer has opened and the stack has accepted.</summary>
    public static Script Accepted(byte[] options = null, Action<NetworkSocket> prepare = null, Bench bench = null)
    {
        var script = new Script(bench);
        script.Listener = script.Bench.Node.Listen(80);
        prepare?.Invoke(script.Listener);
        script.Handshake(options ?? WithSack);
        script.Listener.Accept(script.Owner, out NetworkSocket accepted, out _);
        script.Socket = accepted;
        return script;
    }

    public Packet Handshake(byte[] options)
    {
        In(Syn, -1, options: options);
        Packet answer = TakeSyn();
        World.Pass(RoundTrip);
        In(Ack, 0);
        return answer;
    }

    public Packet TakeSyn()
    {
        Packet syn = Bench.Take().Single();
        OurBase = syn.Sequence + 1;
        Local = new(syn.Source, syn.SourcePort);
        return syn;
    }

    public byte[] Build(int bits, int sequence, int ack = 0, int length = 0, byte[] options = null)
    {
        byte[] data = Stream(sequence, length);
        byte[] segment = BuildTcp(Remote, Local, PeerBase + (uint)sequence, OurBase + (uint)ack, bits, Window, options ?? [], data);
        return Bench.Frame(BuildIp(Remote.Address, Local.Address, Protocol.Tcp, segment));
    }

    public void In(int bits, int sequence, int ack = 0, int length = 0, byte[] options = null) =>
        Bench.Inject(Build(bits, sequence, ack, length, options));

    /// <summary>The option for pairs of start and end.</summary>
    public byte[] Sack(params int[] edges) =>
        [1, 1, 5, (byte)(2 + 4 * edges.Length), .. edges.SelectMany(edge => Be32(OurBase + (uint)edge))];

    /// <summary>All that was sent since the last look, joined by commas.</summary>
    public string Out() => string.Join(", ", Bench.Take().Select(Describe));

    public string Next(out long waited) => Describe(Bench.Next(out waited));

    public string Describe(Packet packet)
    {
        string bits = string.Concat("FSRPA".Where((_, index) => (packet.Bits & (1 << index)) != 0));
        string length = packet.Data.Length > 0 ? $"+{packet.Data.Length}" : "";
        string ack = (packet.Bits & Ack) != 0 ? $" {(int)(packet.Acknowledged - PeerBase)}" : "";
        IEnumerable<string> blocks = (packet.Option(5) ?? []).Chunk(8)
            .Select(block => $" [{(int)(Get32(block, 0) - PeerBase)} {(int)(Get32(block, 4) - PeerBase)}]");
        return $"{bits} {(int)(packet.Sequence - OurBase)}{length}{ack}{string.Concat(blocks)}";
    }

    public byte[] ReadAll()
    {
        byte[] buffer = new byte[Socket.Available];
        Socket.Receive(buffer);
        return buffer;
    }
}
