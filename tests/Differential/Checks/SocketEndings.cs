using System.Net;
using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>How a connection ends, and what the other side then sees.</summary>
internal static class SocketEndings
{
    public static void Run()
    {
        CheckPair("half-close", (client, server) =>
        {
            client.Send("ask"u8);
            client.Shutdown(SocketShutdown.Send);
            return (Text(server), Text(server), Readiness(server), server.Send("answer"u8), Text(client));
        });
        CheckPair("send-after-shutdown", (client, _) =>
            (Outcome(() => client.Shutdown(SocketShutdown.Send)), Outcome(() => client.Send("x"u8))));
        CheckPair("receive-after-shutdown", (client, _) => (Outcome(() => client.Shutdown(SocketShutdown.Receive)), Text(client)));
        CheckPair("shutdown-twice", (client, _) =>
            (Outcome(() => client.Shutdown(SocketShutdown.Both)), Outcome(() => client.Shutdown(SocketShutdown.Both)), Readiness(client)));
        CheckPair("shutdown-ends-receive", (client, _) =>
        {
            Task<int> pending = client.ReceiveAsync(new byte[1]);
            client.Shutdown(SocketShutdown.Both);
            return Awaited(pending);
        });
        CheckPair("close", (client, server) => (Outcome(client.Close), Text(server), Text(server), server.Connected));
        CheckPair("send-to-closed", (client, server) =>
        {
            server.Close();
            return (Text(client), client.Send("x"u8), client.Poll(Patience, SelectMode.SelectError), Outcome(() => client.Send("x"u8)));
        });
        CheckPair("reset", (client, server) =>
        {
            Reset(client);
            string Receive() => Outcome(() => Text(server));
            return (Readiness(Readable(server)), Receive(), Receive(), Outcome(() => server.Send("x"u8)));
        });
        CheckPair("reset-seen-by-send", (client, server) =>
        {
            Reset(client);
            return (Outcome(() => Readable(server).Send("x"u8)), Outcome(() => server.Send("x"u8)), server.Connected);
        });
        CheckPair("reset-ends-receive", (client, server) =>
        {
            Task<int> pending = new NetworkStream(server).ReadAsync(new byte[1]).AsTask();
            Reset(client);
            return Awaited(pending);
        });
        CheckPair("reset-ends-send", (client, server) =>
        {
            Task<int> pending = SendUntilItWaits(server);
            Reset(client);
            return Awaited(pending) is nameof(SocketError.ConnectionReset) or nameof(SocketError.Shutdown);
        });
        CheckPair("close-with-unread-data", (client, server) =>
            (client.Send("x"u8), Outcome(Readable(server).Close), Outcome(() => Text(client))));
        CheckPairAsync("close-delivers-all", async (client, server) =>
        {
            int sent = Fill(client);
            client.Close();
            return (await ReadToEndAsync(server)).Length == sent;
        });
        CheckPair("linger", (client, server) =>
        {
            client.LingerState = new LingerOption(true, 5);
            return (client.Send("last"u8), Outcome(client.Close), Text(server), Text(server));
        });
        CheckPair("disconnect", (client, server) =>
            (Outcome(() => client.Disconnect(false)), client.Connected, Outcome(() => Text(server))));
        CheckPair("port-is-free-at-once", (client, server) =>
        {
            EndPoint address = server.LocalEndPoint!;
            server.Close();
            Readable(client).Close();
            using Socket next = Tcp();
            return (Outcome(() => next.Bind(address)), Outcome(() => next.Listen()));
        });
        CheckPair("child-does-not-hold-it", (client, server) => Child.WhileRunning(_ => (Outcome(client.Close), Text(server))));
    }

    public static Task<int> SendUntilItWaits(Socket socket)
    {
        socket.SendBufferSize = 1 << 14;
        Fill(socket);
        return socket.SendAsync(new byte[1 << 20]);
    }
}
