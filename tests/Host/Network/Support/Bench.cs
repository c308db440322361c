using CosmosKernel.Network;
using static CosmosKernel.Tests.Host.Network.Packet;
using static CosmosKernel.Tests.Host.Network.World;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>One stack, with the test playing the rest of the link. ARP requests for the peer and the gateway are answered.</summary>
internal sealed class Bench
{
    public static readonly Ipv4Address Ours = new(10, 0, 0, 1);
    public static readonly Ipv4Address Peer = new(10, 0, 0, 9);
    public static readonly Ipv4Address Gateway = new(10, 0, 0, 254);
    public static readonly byte[] PeerHardware = [2, 0, 0, 0, 0, 9];

    public Bench(bool hasAddress = true, LinkOffloads offloads = LinkOffloads.None, long memory = 32 << 20)
    {
        Node = World.AddNode(memory);
        Card = new TestCard(1, offloads).AddTo(Node, hasAddress ? Ours : default, Gateway);
        Card.Sent = OnSent;
    }

    public World World { get; } = new();

    public Node Node { get; }

    public NetworkStack Stack => Node.Stack;

    public TestCard Card { get; }

    public bool AnswersArp { get; set; } = true;

    public List<Packet> Arps { get; } = [];

    private Queue<Packet> Sent { get; } = [];

    public static byte[] Frame(byte[] ip) => [2, 0, 0, 0, 0, 1, .. PeerHardware, 8, 0, .. ip];

    public static byte[] ArpFrame(byte operation, Ipv4Address sender, Ipv4Address target) =>
    [
        .. Enumerable.Repeat((byte)255, 6), .. PeerHardware, 8, 6, 0, 1, 8, 0, 6, 4, 0, operation,
        .. PeerHardware, .. Be32(sender.Value), .. new byte[6], .. Be32(target.Value),
    ];

    public void Inject(byte[] frame) => Card.Interface.Receive(frame, false);

    public void InjectIp(Protocol protocol, byte[] body, Ipv4Address? from = null, int id = 0, int fragment = 0) =>
        Inject(Frame(BuildIp(from ?? Peer, Ours, protocol, body, id, fragment)));

    public void InjectUdp(Endpoint from, Endpoint to, byte[] data) =>
        Inject(Frame(BuildIp(from.Address, to.Address, Protocol.Udp, BuildUdp(from, to, data))));

    /// <summary>The IP packets since the last call.</summary>
    public Packet[] Take()
    {
        World.Pass(0);
        Packet[] packets = [.. Sent];
        Sent.Clear();
        return packets;
    }

    /// <summary>Lets time pass until a packet is sent.</summary>
    public Packet Next(out long waited)
    {
        waited = World.Until(() => Sent.Count > 0, 100_000 * Second);
        return Sent.Dequeue();
    }

    public Packet Next() => Next(out _);

    private void OnSent(byte[] frame)
    {
        var packet = new Packet(frame);
        if (!packet.HasRightSums)
        {
            throw new InvalidOperationException($"A wrong checksum: {Convert.ToHexString(frame)}");
        }

        if (!packet.IsArp)
        {
            Sent.Enqueue(packet);
            return;
        }

        Arps.Add(packet);
        if (AnswersArp && frame[21] == 1 && (packet.ArpTarget == Peer || packet.ArpTarget == Gateway))
        {
            World.After(0, () => Inject(ArpFrame(2, packet.ArpTarget, packet.ArpSender)));
        }
    }
}
