using CosmosKernel.Network;

namespace CosmosKernel.Tests.Host.Network;

/// <summary>The calls and their errors, on loopback with no card.</summary>
public sealed class SocketTests
{
    private static readonly Endpoint Service = new(Ipv4Address.Loopback, 80);

    private readonly World _world = new();
    private readonly Node _node;
    private readonly byte[] _buffer = new byte[100_000];

    public SocketTests() => _node = _world.AddNode();

    [Fact]
    public void A_new_stack_asks_for_no_wake_up_and_reaches_only_itself()
    {
        Assert.Equal(long.MaxValue, _node.WakeTime);
        Assert.Equal(NetworkError.NetworkUnreachable, _node.Tcp().Connect(new(Bench.Peer, 80)));
        Assert.Equal(NetworkError.NetworkUnreachable, ErrorOf(_node.Stack.CreateIcmp(new Owner()).SendTo(new byte[8], new(Bench.Peer, 0))));
        Assert.Equal(NetworkError.AddressNotAvailable, _node.Tcp().Bind(new(Bench.Peer, 80)));
        Assert.Equal(LookupError.NoServer, _node.Stack.Resolver.Begin("a.test", null).Error);
    }

    [Fact]
    public void An_unconnected_stream_refuses_transfers()
    {
        NetworkSocket socket = _node.Tcp();
        Assert.Equal(NetworkError.NotConnected, ErrorOf(socket.Receive(_buffer)));
        Assert.Equal(NetworkError.BrokenPipe, ErrorOf(socket.Send("x"u8)));
        Assert.Equal(NetworkError.NotConnected, socket.Shutdown(SocketDirections.Both));
        Assert.Equal(NetworkError.InvalidArgument, socket.Accept(new Owner(), out _, out _));
        Assert.Null(socket.RemoteEndpoint);
    }

    [Fact]
    public void A_refused_socket_reports_that_once_and_may_try_again()
    {
        NetworkSocket socket = _node.Tcp();
        NetworkError[] Twice() => [socket.Connect(new(default, 80)), socket.Connect(Service)];
        Assert.Equal([NetworkError.InProgress, NetworkError.ConnectionRefused], Twice());
        _node.Listen(80);
        Assert.Equal([NetworkError.InProgress, NetworkError.None], Twice());
        Assert.Equal((NetworkError.IsConnected, Service), (socket.Connect(Service), socket.RemoteEndpoint));
    }

    [Fact]
    public void A_port_is_shared_only_by_consent_and_never_with_a_listener()
    {
        NetworkSocket[] sockets = [_node.Tcp(), _node.Tcp(), _node.Tcp()];
        Array.ForEach(sockets, socket => socket.SetOption(SocketOption.ReuseAddress, 1));
        Assert.Equal([NetworkError.None, NetworkError.None], [sockets[0].Bind(Service), sockets[1].Bind(new(default, 80))]);
        Assert.Equal(NetworkError.AddressInUse, _node.Tcp().Bind(Service));
        Assert.Equal([NetworkError.None, NetworkError.AddressInUse], [sockets[0].Listen(1), sockets[1].Listen(1)]);
        Assert.Equal(NetworkError.AddressInUse, sockets[2].Bind(Service));
        Assert.Equal(NetworkError.InvalidArgument, sockets[0].Bind(new(default, 81)));
    }

    [Fact]
    public void A_listener_starts_serves_and_stops_a_thousand_times_on_one_port()
    {
        for (int round = 0; round < 1000; round++)
        {
            (NetworkSocket client, NetworkSocket server) = Pair();
            server.Send("x"u8);
            server.Close();
            Assert.Equal([1, 0], [client.Receive(_buffer), client.Receive(_buffer)]);
            client.Close();
            _world.Pass(1);
        }

        Assert.Equal(0, _node.Stack.SocketCount);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Unread_data_or_a_linger_of_zero_makes_close_a_reset(bool lingers)
    {
        (NetworkSocket client, NetworkSocket server) = Pair();
        client.Send(lingers ? [] : "x"u8);
        server.SetOption(SocketOption.Linger, lingers ? 0 : -1);
        server.Send("last"u8);
        server.Close();
        Assert.Equal([4, -(int)NetworkError.ConnectionReset, 0], Enumerable.Range(0, 3).Select(_ => client.Receive(_buffer)));
        Assert.Equal(NetworkError.BrokenPipe, ErrorOf(client.Send("x"u8)));
    }

    [Fact]
    public void The_second_send_to_a_closed_peer_breaks()
    {
        (NetworkSocket client, NetworkSocket server) = Pair();
        server.Close();
        Assert.Equal([1, -(int)NetworkError.BrokenPipe, 0], [client.Send("x"u8), client.Send("x"u8), client.Receive(_buffer)]);
    }

    [Fact]
    public void Stopping_a_listener_wakes_its_owner_and_resets_those_that_wait()
    {
        var owner = new Owner();
        NetworkSocket listener = _node.Listen(80, owner: owner);
        NetworkSocket client = _node.Tcp();
        client.Connect(Service);
        listener.Shutdown(SocketDirections.Both);
        Assert.Equal((2, NetworkError.InvalidArgument), (owner.Changes, listener.Accept(owner, out _, out _)));
        Assert.Equal((NetworkError.ConnectionReset, 2), (client.TakeError(), _node.Stack.SocketCount));
    }

    [Fact]
    public void Two_full_windows_exchange_few_frames_and_reading_resumes_the_flow()
    {
        (NetworkSocket client, NetworkSocket server) = Pair();
        int sent = Fill(client);
        Fill(server);
        long frames = _node.Stack.Loopback.Counters.SentFrames;
        _world.Pass(60 * World.Second);
        Assert.InRange(_node.Stack.Loopback.Counters.SentFrames - frames, 4, 40);
        for (int count; (count = server.Receive(_buffer)) > 0;)
        {
            sent -= count;
        }

        Assert.Equal((0, true), (sent, client.Readiness.HasFlag(SocketReadiness.Writable)));
    }

    [Fact]
    public void A_bad_address_leaves_the_socket_unharmed()
    {
        (NetworkSocket client, NetworkSocket server) = Pair();
        var bad = new BadBytes();
        client.Send("ab"u8);
        Assert.Throws<IOException>(() => client.Send(ref bad));
        Assert.Throws<IOException>(() => server.Receive(ref bad, false, out _));
        client.Send("c"u8);
        Assert.Equal(3, server.Receive(_buffer, peek: true, out _));
        Assert.Equal("abc"u8, _buffer.AsSpan(0, server.Receive(_buffer)));
    }

    [Fact]
    public async Task Threads_share_the_stack_and_miss_no_notice()
    {
        byte[] bytes = Pump.Bytes(4 << 20);
        using SemaphoreSlim room = new(0), data = new(0);
        (NetworkSocket client, NetworkSocket server) =
            Pair(new() { Changed = () => room.Release() }, new() { Changed = () => data.Release() });
        byte[] copy = new byte[bytes.Length];
        CancellationToken token = TestContext.Current.CancellationToken;
        await Task.WhenAll(
            Task.Run(() => Move(room, done => client.Send(bytes.AsSpan(done, Math.Min(777, bytes.Length - done)))), token),
            Task.Run(() => Move(data, done => server.Receive(copy.AsSpan(done, Math.Min(501, bytes.Length - done)))), token));
        Assert.True(bytes.AsSpan().SequenceEqual(copy));

        async Task Move(SemaphoreSlim changed, Func<int, int> transfer)
        {
            for (int done = 0; done < bytes.Length;)
            {
                int count = transfer(done);
                done += Math.Max(count, 0);
                Assert.True(count > 0 || await changed.WaitAsync(TimeSpan.FromMinutes(3), token));
            }
        }
    }

    [Fact]
    public void Datagrams_keep_their_bounds_and_tell_their_sender()
    {
        NetworkSocket receiver = _node.Udp(80);
        NetworkSocket sender = _node.Udp(81);
        Assert.Equal(NetworkError.DestinationRequired, ErrorOf(sender.Send("x"u8)));
        Assert.Equal(NetworkError.MessageTooLong, ErrorOf(sender.SendTo(new byte[65_508], Service)));
        Assert.Equal([65_507, 0], [sender.SendTo(new byte[65_507], Service), sender.SendTo([], Service)]);
        Assert.Equal((65_507, 10), (receiver.Available, receiver.Receive(new byte[10], false, out Received details)));
        Assert.Equal(new(new(Ipv4Address.Loopback, 81), Ipv4Address.Loopback, 1, 65_507), details);
        Assert.Equal([0, -(int)NetworkError.WouldBlock], [receiver.Receive(_buffer), receiver.Receive(_buffer)]);
    }

    [Fact]
    public void Only_a_connected_datagram_socket_hears_of_a_closed_port_and_it_hears_only_its_peer()
    {
        NetworkSocket socket = _node.Udp(81);
        socket.SendTo("x"u8, Service);
        Assert.Equal(NetworkError.None, socket.TakeError());
        socket.Connect(Service);
        socket.Send("x"u8);
        _node.Udp(82).SendTo("x"u8, socket.LocalEndpoint);
        Assert.Equal([NetworkError.ConnectionRefused, NetworkError.WouldBlock], [ErrorOf(socket.Receive([])), ErrorOf(socket.Receive([]))]);
    }

    [Fact]
    public void The_number_of_sockets_is_bounded()
    {
        Node small = _world.AddNode(64 << 10);
        NetworkSocket[] sockets = [.. Enumerable.Range(0, 64).Select(_ => small.Tcp())];
        Assert.Null(small.Tcp());
        sockets[63].Close();
        Assert.NotNull(small.Tcp());
    }

    private static NetworkError ErrorOf(int result) => (NetworkError)(-result);

    private int Fill(NetworkSocket socket)
    {
        int sent = 0;
        for (int count; (count = socket.Send(_buffer)) > 0;)
        {
            sent += count;
        }

        return sent;
    }

    private (NetworkSocket Client, NetworkSocket Server) Pair(Owner clientOwner = null, Owner serverOwner = null)
    {
        NetworkSocket listener = _node.Listen(80);
        NetworkSocket client = _node.Tcp(clientOwner);
        client.Connect(Service);
        Assert.Equal(NetworkError.None, listener.Accept(serverOwner ?? new(), out NetworkSocket server, out _));
        listener.Close();
        return (client, server);
    }

    private readonly struct BadBytes : ICallerBytes
    {
        public int Length => 5000;

        public void Read(Span<byte> to, int offset) => throw new IOException();

        public void Write(ReadOnlySpan<byte> from, int offset) => throw new IOException();
    }
}
