using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>Waits on sockets, and all that can end one early.</summary>
internal static class SocketWaits
{
    public static void Run()
    {
        Polling();
        TimeLimits();
        Cancelling();
        Disposing();
    }

    private static void Polling()
    {
        CheckPair("poll", (client, server) => (Readiness(server), client.Send("x"u8), Readiness(Readable(server))));
        CheckPair("poll-runs-out", (_, server) => server.Poll(TimeSpan.FromMilliseconds(MomentMilliseconds), SelectMode.SelectRead));
        CheckPairAsync("poll-for-room", async (client, server) =>
        {
            Fill(client);
            Task drained = ReadToEndAsync(server);
            bool hasRoom = client.Poll(Patience, SelectMode.SelectWrite);
            client.Close();
            await drained;
            return hasRoom;
        });
        CheckPair("select", (client, server) =>
        {
            List<Socket> read = [client, server], write = [client, server], failed = [client, server];
            client.Send("x"u8);
            Readable(server);
            Socket.Select(read, write, failed, Patience);
            return (read.Single() == server, write.Count, failed.Count);
        });
        CheckPair("select-runs-out", (client, server) =>
        {
            List<Socket> read = [client, server];
            Socket.Select(read, null, null, TimeSpan.FromMilliseconds(MomentMilliseconds));
            return read.Count;
        });
        CheckSockets("select-of-many", keep =>
        {
            List<Socket> read = [.. Enumerable.Range(0, 300).Select(_ => keep(Bound(Udp())))];
            Socket chosen = read[^7];
            _ = Task.Delay(MomentMilliseconds).ContinueWith(_ => chosen.SendTo("x"u8, chosen.LocalEndPoint!), TaskScheduler.Default);
            Socket.Select(read, null, null, Patience);
            return read.Single() == chosen;
        });
    }

    private static void TimeLimits()
    {
        CheckPair("receive-timeout", (client, server) =>
        {
            server.ReceiveTimeout = MomentMilliseconds;
            return (Outcome(() => Text(server)), client.Send("late"u8), Text(Readable(server)));
        });
        CheckPair("receive-timeout-after-async", (client, server) =>
        {
            Task<int> first = server.ReceiveAsync(new byte[1]);
            server.ReceiveTimeout = MomentMilliseconds;
            return (client.Send("x"u8), Awaited(first), Outcome(() => Text(server)));
        });
        CheckPair("send-timeout", (client, _) =>
        {
            client.SendTimeout = MomentMilliseconds;
            byte[] block = new byte[1 << 18];
            while (true)
            {
                client.Send(block);
            }
        });
        CheckPair("stream-timeout", (_, server) => new NetworkStream(server) { ReadTimeout = MomentMilliseconds }.ReadByte());
    }

    private static void Cancelling()
    {
        CheckPair("cancel-receive", (client, server) =>
            (CancelDuring(token => server.ReceiveAsync(new byte[1], token)), client.Send("kept"u8), Text(server)));
        CheckSockets("cancel-accept", keep =>
        {
            Socket listener = keep(Listener());
            string cancelled = CancelDuring(listener.AcceptAsync);
            Task<Socket> next = listener.AcceptAsync();
            keep(Tcp()).Connect(listener.LocalEndPoint!);
            return (cancelled, keep(next.Result).Connected);
        });
        CheckPair("cancel-queued-send", (client, _) =>
        {
            Task<int> first = SocketEndings.SendUntilItWaits(client);
            return (CancelDuring(token => client.SendAsync(new byte[1], token)), first.IsCompleted);
        });
    }

    private static string CancelDuring<T>(Func<CancellationToken, ValueTask<T>> begin)
    {
        using var source = new CancellationTokenSource();
        Task<T> pending = begin(source.Token).AsTask();
        source.Cancel();
        return Awaited(pending);
    }

    private static void Disposing()
    {
        CheckPair("dispose-ends-receive-async", (client, server) => DisposeDuring(client, client.ReceiveAsync(new byte[1])));
        CheckPair("dispose-ends-send-async", (client, server) => DisposeDuring(client, SocketEndings.SendUntilItWaits(client)));
        CheckSockets("dispose-ends-accept-async", keep =>
        {
            Socket listener = keep(Listener());
            return DisposeDuring(listener, listener.AcceptAsync());
        });
        CheckPair("dispose-ends-receive", (client, _) => DisposeWhileBlocked(client, socket => Text(socket)));
        CheckPair("dispose-ends-send", (client, _) => DisposeWhileBlocked(client, socket => socket.Send(new byte[8 << 20])));
        CheckPair("dispose-ends-poll", (client, _) => DisposeWhileBlocked(client, socket => socket.Poll(-1, SelectMode.SelectRead)));
        CheckSockets("dispose-ends-accept", keep => DisposeWhileBlocked(keep(Listener()), socket => socket.Accept()));
        CheckSockets("dispose-ends-datagram-receive", keep => DisposeWhileBlocked(keep(Bound(Udp())), socket => Text(socket)));
        CheckPair("disposed", (client, _) => (Outcome(client.Dispose), Outcome(() => client.Available)));
    }

    private static string DisposeDuring(Socket socket, Task pending)
    {
        socket.Dispose();
        return Awaited(pending);
    }

    /// <summary>Which error the call gets depends on whether it had begun. Either way it must end.</summary>
    private static bool DisposeWhileBlocked(Socket socket, Func<Socket, object> call)
    {
        var thread = new Thread(() => Outcome(() => call(socket))) { IsBackground = true };
        thread.Start();
        bool endedEarly = thread.Join(MomentMilliseconds);
        socket.Dispose();
        return !endedEarly && thread.Join(Patience);
    }
}
