using System.Net;
using System.Net.Sockets;

namespace Differential;

/// <summary>Both ends of a TCP connection on 127.0.0.1, and what else the network checks share. No check addresses another host.</summary>
internal sealed class Loopback : IDisposable
{
    /// <summary>A time limit that is meant to run out.</summary>
    public const int MomentMilliseconds = 30;

    public Loopback()
    {
        using Socket listener = Listener();
        Client.Connect(listener.LocalEndPoint!);
        Server = listener.Accept();
    }

    public static IPEndPoint AnyPort => new(IPAddress.Loopback, 0);

    public Socket Client { get; } = Tcp();

    public Socket Server { get; }

    public static Socket Tcp() => new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public static Socket Udp() => new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    public static Socket Bound(Socket socket, IPAddress? address = null)
    {
        socket.Bind(new IPEndPoint(address ?? IPAddress.Loopback, 0));
        return socket;
    }

    public static Socket Listener(IPAddress? address = null)
    {
        Socket listener = Bound(Tcp(), address);
        listener.Listen();
        return listener;
    }

    public static int PortOf(Socket socket) => ((IPEndPoint)socket.LocalEndPoint!).Port;

    public static void CheckPair(string name, Func<Socket, Socket, object?> check) =>
        CheckPairAsync(name, (client, server) => Task.FromResult(check(client, server)));

    public static void CheckPairAsync(string name, Func<Socket, Socket, Task<object?>> check) => Check(name, () => Outcome(() =>
    {
        using var pair = new Loopback();
        return check(pair.Client, pair.Server).GetAwaiter().GetResult();
    }));

    /// <summary>Makes the sockets that a check asks for, and closes them after it.</summary>
    public static void CheckSockets(string name, Func<Func<Socket, Socket>, object?> check) => Check(name, () =>
    {
        var sockets = new List<Socket>();
        object? result = Outcome(() => check(Keep));
        sockets.ForEach(socket => socket.Dispose());
        return result;

        Socket Keep(Socket socket)
        {
            sockets.Add(socket);
            return socket;
        }
    });

    /// <summary>Like <see cref="Try(Func{object})"/>, but with a socket's error code.</summary>
    public static string Outcome(Func<object?> function) => Try(() =>
    {
        try
        {
            return function();
        }
        catch (SocketException error)
        {
            return error.SocketErrorCode;
        }
        catch (Exception error) when (error.InnerException is SocketException inner)
        {
            return $"{error.GetType().Name} {inner.SocketErrorCode}";
        }
    });

    public static string Outcome(Action action) => Outcome(() =>
    {
        action();
        return "ok";
    });

    public static string Awaited(Task task) => Outcome(() => task.GetAwaiter().GetResult());

    public static string Awaited<T>(Task<T> task) => Outcome(() => task.GetAwaiter().GetResult());

    public static Socket Readable(Socket socket) => socket.Poll(Patience, SelectMode.SelectRead) ? socket : throw new TimeoutException();

    /// <summary>Readable, writable and in error, at this moment.</summary>
    public static (bool, bool, bool) Readiness(Socket socket) =>
        (socket.Poll(0, SelectMode.SelectRead), socket.Poll(0, SelectMode.SelectWrite), socket.Poll(0, SelectMode.SelectError));

    public static string Text(Socket socket, int length = 100, SocketFlags flags = SocketFlags.None)
    {
        byte[] buffer = new byte[length];
        return $"'{Encoding.ASCII.GetString(buffer, 0, socket.Receive(buffer, flags))}'";
    }

    public static async Task<byte[]> ReadToEndAsync(Socket socket)
    {
        using var all = new MemoryStream();
        byte[] buffer = new byte[1 << 14];
        while (await socket.ReceiveAsync(buffer) is > 0 and int count)
        {
            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    /// <summary>Sends until no more is taken, and returns the count.</summary>
    public static int Fill(Socket socket)
    {
        byte[] block = new byte[1 << 16];
        int total = 0;
        SocketError error;
        socket.Blocking = false;
        do
        {
            total += socket.Send(block, SocketFlags.None, out error);
        }
        while (error == SocketError.Success);

        socket.Blocking = true;
        return error == SocketError.WouldBlock ? total : throw new SocketException((int)error);
    }

    public static void Reset(Socket socket)
    {
        socket.LingerState = new LingerOption(true, 0);
        socket.Close();
    }

    public void Dispose()
    {
        Client.Dispose();
        Server.Dispose();
    }
}
