using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>Two stacks on a link that, by a seed, loses, doubles, reorders and damages frames.</summary>
internal sealed class Cable
{
    public static readonly Ipv4Address ClientAddress = new(10, 0, 0, 1);
    public static readonly Endpoint Service = new(new(10, 0, 0, 2), 80);

    public Cable(int seed = 1, LinkOffloads offloads = LinkOffloads.None, long memory = 32 << 20)
    {
        World = new(seed);
        Client = World.AddNode(memory);
        Server = World.AddNode(memory);
        ClientCard = new TestCard(1, offloads).AddTo(Client, ClientAddress);
        ServerCard = new TestCard(2, offloads).AddTo(Server, Service.Address);
        ClientCard.Sent = frame => Carry(frame, ServerCard);
        ServerCard.Sent = frame => Carry(frame, ClientCard);
    }

    public World World { get; }

    public Node Client { get; }

    public Node Server { get; }

    public TestCard ClientCard { get; }

    public TestCard ServerCard { get; }

    public long Delay { get; set; } = 200;

    public double Loss { get; set; }

    public double Doubling { get; set; }

    public double Reordering { get; set; }

    public double Damage { get; set; }

    /// <summary>Gives a card a ring of this size, which empties a moment after each doorbell.</summary>
    public void LimitRing(TestCard card, int size)
    {
        card.Room = size;
        card.Flushed = () => World.After(50, () =>
        {
            card.Room = size;
            card.Interface.OnRoom();
        });
    }

    public (NetworkSocket Client, NetworkSocket Server) Connect(Owner clientOwner = null, Owner serverOwner = null)
    {
        NetworkSocket listener = Server.Listen(Service.Port);
        NetworkSocket client = Client.Tcp(clientOwner);
        client.Connect(Service);
        NetworkSocket server = null;
        World.Until(() => listener.Accept(serverOwner ?? new(), out server, out _) == NetworkError.None);
        listener.Close();
        return (client, server);
    }

    private bool Happens(double chance) => chance > 0 && World.Random.NextDouble() < chance;

    private void Carry(byte[] frame, TestCard to)
    {
        if (Happens(Damage) && !new Packet(frame).IsArp)
        {
            frame[World.Random.Next(frame.Length)] ^= (byte)(1 << World.Random.Next(8));
        }

        for (int copies = Happens(Loss) ? 0 : Happens(Doubling) ? 2 : 1; copies > 0; copies--)
        {
            World.After(Delay + (Happens(Reordering) ? World.Random.NextInt64(3 * Delay) : 0), () => to.Interface.Receive(frame, false));
        }
    }
}

/// <summary>
/// Sends bytes and checks what comes, as a program would: it acts only when its owner is told, so a lost wake-up stalls it.
/// </summary>
internal sealed class Pump
{
    private readonly NetworkSocket _socket;
    private readonly byte[] _outgoing;
    private readonly byte[] _expected;
    private readonly byte[] _buffer = new byte[50_000];
    private int _sent;
    private int _received;
    private bool _hasShutDown;
    private bool _isWoken;

    public Pump(World world, NetworkSocket socket, Owner owner, byte[] outgoing, byte[] expected, long reactionTime = 10)
    {
        _socket = socket;
        _outgoing = outgoing;
        _expected = expected;
        owner.Changed = () =>
        {
            if (!_isWoken)
            {
                _isWoken = true;
                world.After(reactionTime, Work);
            }
        };
        world.After(0, Work);
    }

    public bool IsDone { get; private set; }

    public static byte[] Bytes(int length, int seed = 7)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    private static int Checked(int result) =>
        result >= 0 || result == -(int)NetworkError.WouldBlock ? result : throw new IOException($"{(NetworkError)(-result)}");

    private void Work()
    {
        _isWoken = false;
        int count;
        while (_sent < _outgoing.Length && (count = Checked(_socket.Send(_outgoing.AsSpan(_sent)))) > 0)
        {
            _sent += count;
        }

        if (_sent == _outgoing.Length && !_hasShutDown)
        {
            _hasShutDown = true;
            _socket.Shutdown(SocketDirections.Send);
        }

        while ((count = Checked(_socket.Receive(_buffer))) > 0)
        {
            if (!_expected.AsSpan(_received).StartsWith(_buffer.AsSpan(0, count)))
            {
                throw new IOException($"Wrong bytes after {_received}.");
            }

            _received += count;
        }

        IsDone = count == 0;
        if (IsDone && _received != _expected.Length)
        {
            throw new IOException($"The stream ended after {_received}.");
        }
    }
}
