using System.Net;
using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>Uses that have stalled other small TCP stacks.</summary>
internal static class SocketLoads
{
    /// <summary>CONNECTIONS=20000 makes a long run of it.</summary>
    private static readonly int Connections = int.Parse(Environment.GetEnvironmentVariable("CONNECTIONS") ?? "300");

    public static void Run()
    {
        Check("listener-restarts", RestartListener);
        CheckAsync("clients-in-turn", () => ServeAsync(atOnce: 1, rounds: Connections));
        CheckAsync("clients-at-once", () => ServeAsync(atOnce: 100, rounds: 1));
        CheckPairAsync("both-windows-closed", async (client, server) =>
        {
            int[] sent = [Fill(client), Fill(server)];
            client.Shutdown(SocketShutdown.Send);
            server.Shutdown(SocketShutdown.Send);
            byte[][] received = await Task.WhenAll(ReadToEndAsync(server), ReadToEndAsync(client));
            return received.Select(bytes => bytes.Length).SequenceEqual(sent);
        });
    }

    private static object RestartListener()
    {
        const int Rounds = 1000;

        // The holder keeps the port from being picked for a client, and does not listen.
        using Socket holder = Bound(Tcp());
        var address = (IPEndPoint)holder.LocalEndPoint!;
        return Enumerable.Range(0, Rounds).Count(_ =>
        {
            using var listener = new TcpListener(address);
            listener.Start();
            using Socket client = Tcp();
            client.Connect(address);
            listener.AcceptSocket().Close();
            return Text(client) == "''";
        });
    }

    private static async Task<object?> ServeAsync(int atOnce, int rounds)
    {
        using Socket listener = Listener();
        EndPoint address = listener.LocalEndPoint!;
        int right = 0;
        for (int round = 0; round < rounds; round++)
        {
            Task<bool[]> clients = Task.WhenAll(Enumerable.Range(round, atOnce).Select(number => AskAsync(address, number)));
            await Task.WhenAll(Enumerable.Range(0, atOnce).Select(async _ =>
            {
                using Socket server = await listener.AcceptAsync();
                await server.SendAsync(await ReadToEndAsync(server));
            }));
            right += (await clients).Count(isRight => isRight);
        }

        return right == atOnce * rounds;
    }

    private static async Task<bool> AskAsync(EndPoint server, int number)
    {
        using Socket client = Tcp();
        await client.ConnectAsync(server);
        await client.SendAsync(BitConverter.GetBytes(number));
        client.Shutdown(SocketShutdown.Send);
        return BitConverter.ToInt32(await ReadToEndAsync(client)) == number;
    }
}
