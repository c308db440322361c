using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Network;

/// <summary>The guest's end of the cards' tests, on stock sockets. The test kernel has it too. It serves for ever.</summary>
internal static class Peer
{
    private const int Backlog = 1024;
    private const int EchoSize = 64;

    /// <summary>The index of its interface.</summary>
    private const int FirstCard = 2;

    public static async Task Serve()
    {
        var everywhere = new IPEndPoint(IPAddress.Any, PeerProtocol.Port);
        using var datagrams = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        datagrams.Bind(everywhere);
        datagrams.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, new MulticastOption(PeerProtocol.Group, FirstCard));
        using var listener = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(everywhere);
        listener.Listen(Backlog);
        Console.WriteLine(PeerProtocol.Ready);
        await await Task.WhenAny(Accept(listener), EchoDatagrams(datagrams));
    }

    private static async Task Accept(Socket listener)
    {
        while (true)
        {
            _ = Answer(await listener.AcceptAsync());
        }
    }

    private static async Task EchoDatagrams(Socket socket)
    {
        byte[] buffer = new byte[ushort.MaxValue];
        var sender = new SocketAddress(AddressFamily.InterNetwork);
        while (true)
        {
            int length = await socket.ReceiveFromAsync(buffer, SocketFlags.None, sender);
            await socket.SendToAsync(buffer.AsMemory(0, length), SocketFlags.None, sender);
        }
    }

    /// <summary>A failure ends the connection, which is how the test learns of it.</summary>
    private static async Task Answer(Socket socket)
    {
        using var stream = new NetworkStream(socket, ownsSocket: true);
        byte[] buffer = new byte[EchoSize];
        await stream.ReadExactlyAsync(buffer.AsMemory(0, 1));
        switch ((PeerProtocol.Request)buffer[0])
        {
            case PeerProtocol.Request.Echo:
                while (await stream.ReadAsync(buffer) is > 0 and int length)
                {
                    await stream.WriteAsync(buffer.AsMemory(0, length));
                }

                break;
            case PeerProtocol.Request.Greet:
                await stream.WriteAsync(buffer.AsMemory(0, 1));
                break;
            case PeerProtocol.Request.Take:
                await Transfer(stream, PeerProtocol.ReceiveBlocks);
                break;
            case PeerProtocol.Request.Give:
                await Transfer(stream, PeerProtocol.SendBlocks);
                break;
            case PeerProtocol.Request.Collect:
                GC.Collect();
                GC.WaitForPendingFinalizers();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                break;
        }
    }

    private static Task Transfer(Stream stream, Func<Stream, int, ulong> move) => Task.Factory.StartNew(
        () => PeerProtocol.WriteNumber(stream, move(stream, (int)PeerProtocol.ReadNumber(stream))), TaskCreationOptions.LongRunning);
}
