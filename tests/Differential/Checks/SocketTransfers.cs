using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>Bytes over a connection, by each of the ways that .NET offers.</summary>
internal static class SocketTransfers
{
    private const int Large = 1 << 20;

    public static void Run()
    {
        CheckPair("send-receive", (client, server) => (client.Send("hello"u8), Text(server, 2), Text(server)));
        CheckPair("send-nothing", (client, server) => (client.Send(Array.Empty<byte>()), Readiness(server)));
        CheckPair("peek", (client, server) => (client.Send("abc"u8), Text(server, 2, SocketFlags.Peek), server.Available, Text(server)));
        CheckPair("receive-would-block", (_, server) => (server.Blocking = false, Outcome(() => Text(server)), server.Connected));
        CheckPair("receive-from", (client, server) =>
        {
            System.Net.EndPoint sender = AnyPort;
            return (client.Send("abc"u8), server.ReceiveFrom(new byte[9], ref sender));
        });
        CheckPair("bytes-waiting", (client, server) =>
        {
            byte[] count = new byte[sizeof(int)];
            client.Send("abc"u8);
            return (Readable(server).IOControl((int)IOControlCode.DataToRead, null, count), count);
        });
        CheckPair("gather-scatter", (client, server) =>
        {
            ArraySegment<byte>[] parts = [new byte[1], new byte[0], new(new byte[5], 1, 3), new byte[4]];
            int sent = client.Send([new byte[] { 1, 2 }, new byte[0], new(Pattern(9), 3, 4)]);
            return (sent, server.Receive(parts), parts.Select(part => part.Array));
        });
        CheckPairAsync("gather-many", async (client, server) =>
        {
            byte[] data = Pattern(3000 * 7);
            Task<byte[]> received = ReadToEndAsync(server);
            int sent = await client.SendAsync([.. data.Chunk(7).Select(part => new ArraySegment<byte>(part))]);
            client.Shutdown(SocketShutdown.Send);
            return (sent, (await received).SequenceEqual(data));
        });
        CheckPairAsync("empty-receive-waits", async (client, server) =>
        {
            ValueTask<int> pending = server.ReceiveAsync(Memory<byte>.Empty);
            return (pending.IsCompleted, client.Send("x"u8), await pending, server.Available);
        });
        CheckPairAsync("receives-keep-order", async (client, server) =>
        {
            byte[][] buffers = [new byte[1], new byte[1], new byte[1]];
            Task<int>[] pending = [.. buffers.Select(buffer => server.ReceiveAsync(buffer))];
            client.Send([1, 2, 3]);
            return (await Task.WhenAll(pending), buffers);
        });
        CheckPairAsync("begin-end", async (client, server) =>
        {
            Task<int> pending = Task.Factory.FromAsync(server.BeginReceive(new byte[9], 0, 9, 0, null, null), server.EndReceive);
            return (client.EndSend(client.BeginSend([1, 2], 0, 2, 0, null, null)), await pending);
        });
        Stream("large-blocking", (client, data) => client.Send(data));
        Stream("large-async", (client, data) => client.SendAsync(data).Wait());
        Stream("large-small-buffer", (client, data) =>
        {
            client.SendBufferSize = 1 << 16;
            client.Send(data);
        });
        Stream("send-file", (client, data) =>
        {
            using var files = new Scratch();
            File.WriteAllBytes(files["a"], data[3..^5]);
            client.SendFile(files["a"], data[..3], data[^5..], TransmitFileOptions.UseDefaultWorkerThread);
        });
        Stream("send-file-async", (client, data) =>
        {
            using var files = new Scratch();
            File.WriteAllBytes(files["a"], data);
            client.SendFileAsync(files["a"]).AsTask().Wait();
        });
        CheckPair("send-file-missing", (client, _) => Outcome(() => client.SendFile("/tmp/no such file")));
        CheckAsync("tcp-client", TalkThroughStreamsAsync);
    }

    private static void Stream(string name, Action<Socket, byte[]> send) => CheckPairAsync(name, async (client, server) =>
    {
        byte[] data = new byte[Large];
        new Random(1).NextBytes(data);
        Task<byte[]> received = ReadToEndAsync(server);
        send(client, data);
        client.Shutdown(SocketShutdown.Send);
        return (await received).SequenceEqual(data);
    });

    private static async Task<object?> TalkThroughStreamsAsync()
    {
        using var listener = new TcpListener(AnyPort);
        listener.Start();
        bool wasPending = listener.Pending();
        using var client = new TcpClient("localhost", PortOf(listener.Server));
        using TcpClient server = await listener.AcceptTcpClientAsync();
        using var reader = new StreamReader(server.GetStream());
        bool hadData = server.GetStream().DataAvailable;
        await client.GetStream().WriteAsync("one\ntwo"u8.ToArray());
        client.Close();
        return (wasPending, hadData, await reader.ReadLineAsync(), await reader.ReadToEndAsync());
    }
}
