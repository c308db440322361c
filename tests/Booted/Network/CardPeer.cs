using System.Net;
using System.Net.Sockets;
using CosmosKernel.Tests.Network;

namespace CosmosKernel.Tests.Booted.Network;

/// <summary>The host's end of <see cref="PeerProtocol"/>. Each method checks all that comes back.</summary>
internal sealed class CardPeer(Machine machine)
{
    private const int BlocksPerMegabyte = (1 << 20) / PeerProtocol.BlockSize;

    private static readonly TimeSpan DatagramRepeat = TimeSpan.FromMilliseconds(500);

    private readonly IPEndPoint _place = machine.Reach(PeerProtocol.Port);

    /// <summary>Starts the guest's end, once the machine has its lease. It leaves the machine at its prompt.</summary>
    public static CardPeer Start(Machine machine, bool inRing3)
    {
        if (inRing3)
        {
            machine.Run("echo > /tmp/peer");
            machine.Run("probe peer >> /tmp/peer &");
            machine.Wait("the peer", () => machine.Run("cat /tmp/peer").Contains(PeerProtocol.Ready));
        }
        else
        {
            Assert.Equal(PeerProtocol.Ready, machine.Run("peer serve"));
        }

        return new CardPeer(machine);
    }

    /// <summary>Waits until the guest has so many sockets, not counting those in TIME_WAIT, and nothing in their buffers.</summary>
    public static void WaitForSockets(Machine machine, int count)
    {
        string expected = $"{count} sockets, 0 bytes in buffers";
        machine.Wait(expected, () => machine.Run("peer count") == expected);
    }

    /// <summary>The machine's, without the garbage of the kernel or of the peer.</summary>
    public long MemoryInUse()
    {
        using (NetworkStream stream = Open(PeerProtocol.Request.Collect))
        {
            Assert.Equal(-1, stream.ReadByte());
        }

        return machine.MemoryInUse();
    }

    public void Upload(int megabytes)
    {
        using NetworkStream stream = Open(PeerProtocol.Request.Take);
        PeerProtocol.WriteNumber(stream, (ulong)(megabytes * BlocksPerMegabyte));
        Assert.Equal(PeerProtocol.SendBlocks(stream, megabytes * BlocksPerMegabyte), PeerProtocol.ReadNumber(stream));
    }

    public void Download(int megabytes)
    {
        using NetworkStream stream = Open(PeerProtocol.Request.Give);
        PeerProtocol.WriteNumber(stream, (ulong)(megabytes * BlocksPerMegabyte));
        Assert.Equal(PeerProtocol.ReceiveBlocks(stream, megabytes * BlocksPerMegabyte), PeerProtocol.ReadNumber(stream));
    }

    /// <summary>The two ends take turns to close first.</summary>
    public void ConnectBriefly(int count, int atOnce) =>
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, number =>
        {
            bool guestCloses = number % 2 == 0;
            using NetworkStream stream = Open(guestCloses ? PeerProtocol.Request.Greet : PeerProtocol.Request.Echo);
            if (guestCloses)
            {
                Assert.Equal((int)PeerProtocol.Request.Greet, stream.ReadByte());
            }
            else
            {
                Echo(stream, number);
                stream.Socket.Shutdown(SocketShutdown.Send);
            }

            Assert.Equal(-1, stream.ReadByte());
        });

    /// <summary>Opens connections, each of which answers before the action and after it.</summary>
    public void KeepOpen(int count, Action meanwhile) => KeepOpen(count, meanwhile, stream => Echo(stream, count));

    /// <summary>The same for an action that ends the server, and so must close them all.</summary>
    public void KeepOpenUntilServerEnds(int count, Action end) => KeepOpen(count, end, stream => Assert.Equal(-1, stream.ReadByte()));

    /// <summary>A datagram may always be lost, so it is repeated until it comes back.</summary>
    public void EchoDatagram(IPAddress destination, int length)
    {
        byte[] sent = new byte[length], received = new byte[length + 1];
        new Random(length).NextBytes(sent);
        using Socket socket = machine.Spec.Network.CreateSocket(ProtocolType.Udp);
        socket.EnableBroadcast = true;
        machine.Wait($"{length} bytes back from {destination}", () =>
        {
            socket.SendTo(sent, new IPEndPoint(destination, PeerProtocol.Port));
            return socket.Poll(DatagramRepeat, SelectMode.SelectRead);
        });
        Assert.Equal(sent, received[..socket.Receive(received)]);
    }

    private static void Echo(Stream stream, int number)
    {
        PeerProtocol.WriteNumber(stream, (ulong)number);
        Assert.Equal((ulong)number, PeerProtocol.ReadNumber(stream));
    }

    private void KeepOpen(int count, Action meanwhile, Action<Stream> check)
    {
        List<NetworkStream> streams = [];
        try
        {
            while (streams.Count < count)
            {
                streams.Add(Open(PeerProtocol.Request.Echo));
                Echo(streams[^1], streams.Count);
            }

            meanwhile();
            streams.ForEach(check);
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }

    private NetworkStream Open(PeerProtocol.Request request)
    {
        var stream = new NetworkStream(machine.Spec.Network.Connect(_place), ownsSocket: true);
        stream.WriteByte((byte)request);
        return stream;
    }
}
