using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>Two stacks across a bad link. Times are those of the virtual clock, so they are exact.</summary>
public sealed class TransferTests
{
    private const LinkOffloads AllOffloads = LinkOffloads.TransmitChecksum | LinkOffloads.TcpSegmentation;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("SEEDS") ?? "12"))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_streams_arrive_whole_across_a_link_that_loses_doubles_reorders_and_damages(int seed)
    {
        var random = new Random(seed);
        var cable = new Cable(seed, seed % 2 == 0 ? AllOffloads : LinkOffloads.None, seed % 5 == 0 ? 128 << 10 : 32 << 20);
        cable.Delay = random.Next(50, 30_000);
        if (seed % 3 == 0)
        {
            cable.LimitRing(cable.ClientCard, random.Next(1, 9));
        }

        // A slow reader closes its window again and again.
        long reactionTime = seed % 4 == 1 ? random.Next(2_000_000) : 10;
        Transfer(cable, random.Next(600_000), random.Next(600_000), reactionTime, () =>
        {
            cable.Loss = random.NextDouble() * 0.15;
            cable.Doubling = random.NextDouble() * 0.1;
            cable.Reordering = random.NextDouble() * 0.3;
            cable.Damage = 0.01;
        });
    }

    [Fact]
    public void A_clean_link_needs_no_retransmission_and_offload_makes_few_frames()
    {
        var cable = new Cable(offloads: AllOffloads);
        Transfer(cable, 8 << 20, 0);
        Assert.Equal(0, cable.Client.Stack.Counters.TcpRetransmitted);
        Assert.InRange(cable.ClientCard.Frames, 128, 1000);
    }

    [Fact]
    public void A_full_ring_loses_nothing()
    {
        var cable = new Cable();
        cable.LimitRing(cable.ClientCard, 4);
        Transfer(cable, 1 << 20, 0);
        Assert.Equal(0, cable.Client.Stack.Counters.TcpRetransmitted);
    }

    [Fact]
    public void Five_percent_loss_is_repaired_almost_without_timeouts()
    {
        var cable = new Cable();
        long time = Transfer(cable, 8 << 20, 0, onConnected: () => cable.Loss = 0.05);
        StackCounters counters = cable.Client.Stack.Counters;
        Assert.InRange(counters.TcpTimeouts, 0, 1);
        Assert.InRange(counters.TcpRetransmitted, 200, 500);
        Assert.InRange(time, 0, 1500 * World.Millisecond);
    }

    [Fact]
    public void Reordering_alone_causes_few_retransmissions()
    {
        var cable = new Cable { Delay = 5000 };
        Transfer(cable, 4 << 20, 0, onConnected: () => cable.Reordering = 0.02);
        Assert.InRange(cable.Client.Stack.Counters.TcpRetransmitted, 0, 60);
    }

    [Fact]
    public void Buffers_grow_to_fill_a_long_path()
    {
        // With the first window of 128 KB, this would take 128 round trips.
        var cable = new Cable(offloads: AllOffloads) { Delay = 50 * World.Millisecond };
        Assert.InRange(Transfer(cable, 16 << 20, 0) / (2 * cable.Delay), 8, 30);
    }

    [Fact]
    public void A_transfer_outlives_a_pulled_cable()
    {
        var cable = new Cable();
        cable.World.After(2000, () => cable.ClientCard.Interface.OnLink(false));
        cable.World.After(2000, () => cable.Loss = 1);
        cable.World.After(20 * World.Second, () => cable.Loss = 0);
        cable.World.After(20 * World.Second, () => cable.ClientCard.Interface.OnLink(true));
        Assert.InRange(Transfer(cable, 2 << 20, 2 << 20), 19 * World.Second, 60 * World.Second);
    }

    [Fact]
    public void Twenty_thousand_short_connections_leave_nothing_behind()
    {
        var cable = new Cable();
        NetworkSocket listener = cable.Server.Listen(Cable.Service.Port);
        byte[] buffer = new byte[8];
        var owner = new Owner();
        for (int round = 0; round < 20_000; round++)
        {
            NetworkSocket client = cable.Client.Tcp(owner);
            NetworkSocket server = null;
            Assert.Equal(NetworkError.InProgress, client.Connect(Cable.Service));
            cable.World.Until(() => listener.Accept(owner, out server, out _) == NetworkError.None, World.Millisecond);

            // Each end in turn closes first, and so holds the TIME_WAIT.
            (NetworkSocket first, NetworkSocket second) = round % 2 == 0 ? (client, server) : (server, client);
            first.Send("hello"u8);
            first.Close();
            cable.World.Until(() => second.Readiness.HasFlag(SocketReadiness.ReadHangUp), World.Millisecond);
            Assert.Equal(5, second.Receive(buffer));
            second.Close();
        }

        listener.Close();
        Assert.InRange(cable.Server.Stack.ListSockets().Count, 1, TimeWaitTable.Capacity + 2);
        Assert.Equal(0, cable.Client.Stack.Counters.TcpRetransmitted + cable.Server.Stack.Counters.TcpRetransmitted);
        Assert.Equal(0, owner.Charged);
        AssertIdle(cable);
    }

    [Fact]
    public void Five_thousand_idle_connections_hold_no_buffers()
    {
        var cable = new Cable();
        NetworkSocket listener = cable.Server.Listen(Cable.Service.Port, 5000);
        List<NetworkSocket> sockets = [listener];
        OpenMany(cable, listener, sockets, 5000);
        Assert.Equal(5000, cable.Server.Stack.ListSockets().Count(socket => socket.State == TcpState.Established));
        Assert.Equal(0, cable.Client.Stack.BufferBytes + cable.Server.Stack.BufferBytes);
        Assert.True(cable.Server.Stack.Counters.TcpCookiesSent > 0);
        sockets.ForEach(socket => socket.Close());
        AssertIdle(cable);
    }

    [Fact]
    public void Senders_that_want_all_the_memory_leave_their_receivers_some()
    {
        var world = new World();
        Node node = world.AddNode(256 << 10);
        NetworkSocket listener = node.Listen(80);
        byte[] bytes = Pump.Bytes(100_000);
        List<Pump> receivers = [];
        for (int count = 0; count < 100; count++)
        {
            Owner[] owners = [new(), new()];
            NetworkSocket client = node.Tcp(owners[0]);
            client.Connect(new(Ipv4Address.Loopback, 80));
            listener.Accept(owners[1], out NetworkSocket server, out _);
            _ = new Pump(world, client, owners[0], bytes, []);
            receivers.Add(new(world, server, owners[1], [], bytes, reactionTime: 1000));
        }

        world.Until(() => receivers.TrueForAll(receiver => receiver.IsDone), 120 * World.Second);
        Assert.Equal(0, node.Stack.BufferBytes);
    }

    private static void OpenMany(Cable cable, NetworkSocket listener, List<NetworkSocket> sockets, int count)
    {
        // The first one lets ARP finish, and the rest come in bursts.
        for (int opened = 0; opened < count;)
        {
            for (int burst = Math.Min(opened == 0 ? 1 : 1000, count - opened); burst > 0; burst--)
            {
                sockets.Add(cable.Client.Tcp());
                sockets[^1].Connect(Cable.Service);
                opened++;
            }

            cable.World.Pass(2 * World.Millisecond);
            while (listener.Accept(new Owner(), out NetworkSocket accepted, out _) == NetworkError.None)
            {
                accepted.Send("hello"u8);
                sockets.Add(accepted);
            }
        }

        cable.World.Pass(World.Second);
        Assert.Equal(count, sockets.Count(socket => socket.Receive(new byte[8]) == 5));
    }

    private static long Transfer(Cable cable, int up, int down, long reactionTime = 10, Action onConnected = null)
    {
        Owner[] owners = [new(), new()];
        (NetworkSocket client, NetworkSocket server) = cable.Connect(owners[0], owners[1]);
        onConnected?.Invoke();
        byte[] upward = Pump.Bytes(up, 1);
        byte[] downward = Pump.Bytes(down, 2);
        var atClient = new Pump(cable.World, client, owners[0], upward, downward);
        var atServer = new Pump(cable.World, server, owners[1], downward, upward, reactionTime);
        long time = cable.World.Until(() => atClient.IsDone && atServer.IsDone, 3600 * World.Second);
        Array.ForEach(owners, owner => owner.Changed = null);
        cable.World.Pass(reactionTime);
        client.Close();
        server.Close();
        Assert.All(owners, owner => Assert.Equal(0, owner.Charged));
        AssertIdle(cable);
        return time;
    }

    private static void AssertIdle(Cable cable)
    {
        cable.World.Pass(1000 * World.Second);
        foreach (Node node in (Node[])[cable.Client, cable.Server])
        {
            Assert.Equal((0, 0, 0), (node.Stack.SocketCount, node.Stack.BufferBytes, node.Stack.Pool.SpareBytes));
            Assert.Empty(node.Stack.ListSockets());
            Assert.Equal(long.MaxValue, node.WakeTime);
        }
    }
}
