using System.Net;
using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

/// <summary>TCP sockets before they carry data: names, binding, listening, connecting and options.</summary>
internal static class Sockets
{
    private const SocketOptionLevel General = SocketOptionLevel.Socket;

    public static void Run()
    {
        Binding();
        Listening();
        Connecting();
        Options();
        SocketTransfers.Run();
        SocketEndings.Run();
        SocketWaits.Run();
        SocketLoads.Run();
    }

    private static void Binding()
    {
        CheckSockets("new", keep => Describe(keep(Tcp())));
        CheckSockets("wrong-protocol", _ => new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Udp));
        CheckSockets("from-handle", keep =>
        {
            Socket listener = keep(Listener());
            Socket twin = keep(new Socket(new SafeSocketHandle(listener.Handle, ownsHandle: false)));
            return (Describe(twin), twin.LocalEndPoint!.Equals(listener.LocalEndPoint));
        });
        CheckSockets("bind-picks-port", keep => PortOf(keep(Bound(Tcp()))) > 1023);
        CheckSockets("bind-twice", keep => Outcome(() => keep(Bound(Tcp())).Bind(AnyPort)));
        CheckSockets("bind-foreign", keep => Outcome(() => Bound(keep(Tcp()), IPAddress.Parse("192.0.2.77"))));
        CheckSockets("bind-in-use", keep => Outcome(() => keep(Tcp()).Bind(keep(Listener()).LocalEndPoint!)));
        CheckSockets("bind-any-in-use", keep => Outcome(() => keep(Tcp()).Bind(new IPEndPoint(IPAddress.Any, PortOf(keep(Listener()))))));
        CheckSockets("bind-other-address", keep =>
            Outcome(() => keep(Tcp()).Bind(new IPEndPoint(IPAddress.Parse("127.0.0.2"), PortOf(keep(Listener()))))));
        CheckSockets("bind-shared-until-listen", keep =>
        {
            Socket first = keep(Bound(Tcp())), second = keep(Tcp());
            return (Outcome(() => second.Bind(first.LocalEndPoint!)), Outcome(() => first.Listen()), Outcome(() => second.Listen()));
        });
    }

    private static void Listening()
    {
        CheckSockets("listen-unbound", keep =>
        {
            Socket listener = keep(Tcp());
            listener.Listen();
            return listener.GetSocketOption(General, SocketOptionName.AcceptConnection);
        });
        CheckSockets("listen-twice", keep => Outcome(() => keep(Listener()).Listen(5)));
        CheckPair("listen-connected", (client, _) => Outcome(() => client.Listen()));
        CheckSockets("listener-receive", keep => Text(keep(Listener())));
        CheckSockets("listener-readiness", keep =>
        {
            Socket listener = keep(Listener());
            (bool, bool, bool) before = Readiness(listener);
            keep(Tcp()).Connect(listener.LocalEndPoint!);
            return (before, Readiness(Readable(listener)));
        });
        CheckSockets("accept-would-block", keep =>
        {
            Socket listener = keep(Listener());
            listener.Blocking = false;
            return listener.Accept();
        });
        CheckSockets("accept-keeps-early-data", keep =>
        {
            Socket listener = keep(Listener()), client = keep(Tcp());
            client.Connect(listener.LocalEndPoint!);
            client.Send("early"u8);
            client.Close();
            Socket server = keep(listener.Accept());
            return (Text(server), Text(server));
        });
        CheckSockets("accept-inherits", keep =>
        {
            Socket listener = keep(Listener());
            listener.NoDelay = true;
            listener.SetSocketOption(General, SocketOptionName.KeepAlive, true);
            keep(Tcp()).Connect(listener.LocalEndPoint!);
            Socket server = keep(listener.Accept());
            return (server.NoDelay, server.GetSocketOption(General, SocketOptionName.KeepAlive), server.Blocking);
        });
        CheckSockets("listener-closes-on-queued", keep =>
        {
            Socket listener = keep(Listener()), client = keep(Tcp());
            client.Connect(listener.LocalEndPoint!);
            Readable(listener).Close();
            return Text(client);
        });
    }

    private static void Connecting()
    {
        CheckPair("names", (client, server) =>
            (client.LocalEndPoint!.Equals(server.RemoteEndPoint), client.RemoteEndPoint!.Equals(server.LocalEndPoint), server.Connected));
        CheckSockets("connect-refused", keep => Outcome(() => keep(Tcp()).Connect(keep(Bound(Tcp())).LocalEndPoint!)));
        CheckSockets("connect-refused-async", keep => Awaited(keep(Tcp()).ConnectAsync(keep(Bound(Tcp())).LocalEndPoint!)));
        CheckPair("connect-twice", (client, server) => Outcome(() => client.Connect(server.LocalEndPoint!)));
        CheckSockets("connect-by-name", keep => Outcome(() => keep(Tcp()).Connect("localhost", PortOf(keep(Listener())))));
        CheckSockets("connect-any-family", keep =>
            Awaited(keep(new Socket(SocketType.Stream, ProtocolType.Tcp)).ConnectAsync("localhost", PortOf(keep(Listener())))));
        CheckSockets("connect-second-address", keep =>
            Awaited(keep(Tcp()).ConnectAsync([IPAddress.Parse("127.0.0.2"), IPAddress.Loopback], PortOf(keep(Listener())))));
        CheckSockets("connect-to-zero", keep =>
        {
            Socket listener = keep(Listener());
            keep(Tcp()).Connect(IPAddress.Any, PortOf(listener));
            return ((IPEndPoint)keep(listener.Accept()).LocalEndPoint!).Address;
        });
        CheckSockets("connect-from-address", keep =>
        {
            Socket listener = keep(Listener());
            keep(Bound(Tcp(), IPAddress.Parse("127.1.2.3"))).Connect(listener.LocalEndPoint!);
            return ((IPEndPoint)keep(listener.Accept()).RemoteEndPoint!).Address;
        });
        CheckSockets("connect-non-blocking", keep => ConnectWithoutBlocking(keep(Tcp()), keep(Listener())));
        CheckSockets("connect-non-blocking-refused", keep => ConnectWithoutBlocking(keep(Tcp()), keep(Bound(Tcp()))));
        CheckSockets("connect-with-data", keep =>
        {
            Socket listener = keep(Listener());
            using var operation = new SocketAsyncEventArgs { RemoteEndPoint = listener.LocalEndPoint };
            operation.SetBuffer("first"u8.ToArray());
            keep(Tcp()).ConnectAsync(operation);
            return Text(keep(listener.Accept()));
        });
        CheckSockets("unconnected", keep =>
            (Outcome(() => keep(Tcp()).Send("x"u8)), Outcome(() => Text(keep(Tcp()))), Outcome(() => keep(Tcp()).Available)));
        CheckSockets("unconnected-shutdown", keep => Outcome(() => keep(Tcp()).Shutdown(SocketShutdown.Both)));
        CheckSockets("unconnected-readiness", keep => Readiness(keep(Tcp())));
    }

    private static void Options()
    {
        Option("no-delay", SocketOptionLevel.Tcp, SocketOptionName.NoDelay, 1);
        Option("keep-alive", General, SocketOptionName.KeepAlive, 1);
        Option("keep-alive-time", SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 60);
        Option("keep-alive-time-zero", SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 0);
        Option("keep-alive-interval", SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 5);
        Option("keep-alive-count", SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 3);
        Option("reuse-address", General, SocketOptionName.ReuseAddress, 1);
        Option("exclusive-address", General, SocketOptionName.ExclusiveAddressUse, 1);
        Option("receive-timeout", General, SocketOptionName.ReceiveTimeout, 2000);
        Option("send-timeout", General, SocketOptionName.SendTimeout, 2000);
        Option("time-to-live", SocketOptionLevel.IP, SocketOptionName.IpTimeToLive, 9);
        Option("time-to-live-too-large", SocketOptionLevel.IP, SocketOptionName.IpTimeToLive, 256);
        Option("type-of-service", SocketOptionLevel.IP, SocketOptionName.TypeOfService, 16);
        Option("type", General, SocketOptionName.Type, 2);
        Option("unknown", General, (SocketOptionName)12345, 1);
        CheckSockets("option-buffers", keep =>
        {
            const int Size = 32768;
            Socket socket = keep(Tcp());
            (socket.SendBufferSize, socket.ReceiveBufferSize) = (Size, Size);
            return (socket.SendBufferSize is >= Size and <= 2 * Size, socket.ReceiveBufferSize is >= Size and <= 2 * Size);
        });
        CheckSockets("option-linger", keep =>
        {
            Socket socket = keep(Tcp());
            bool before = socket.LingerState!.Enabled;
            socket.LingerState = new LingerOption(true, 7);
            return (before, socket.LingerState!.Enabled, socket.LingerState.LingerTime);
        });
        CheckSockets("option-raw", keep =>
        {
            const int TcpLevel = 6, NoDelay = 1;
            Socket socket = keep(Tcp());
            byte[] value = new byte[sizeof(int)];
            socket.SetRawSocketOption(TcpLevel, NoDelay, BitConverter.GetBytes(1));
            return (socket.NoDelay, socket.GetRawSocketOption(TcpLevel, NoDelay, value), value);
        });
    }

    /// <summary>The value before, the outcome of setting it, and the value after.</summary>
    private static void Option(string name, SocketOptionLevel level, SocketOptionName option, int value) =>
        CheckSockets($"option-{name}", keep =>
        {
            Socket socket = keep(Tcp());
            string Read() => Outcome(() => socket.GetSocketOption(level, option));
            return (Read(), Outcome(() => socket.SetSocketOption(level, option, value)), Read());
        });

    private static object ConnectWithoutBlocking(Socket client, Socket target)
    {
        client.Blocking = false;
        string started = Outcome(() => client.Connect(target.LocalEndPoint!));
        bool isWritable = client.Poll(Patience, SelectMode.SelectWrite);
        SocketError TakeError() => (SocketError)(int)client.GetSocketOption(General, SocketOptionName.Error)!;
        return (started, isWritable, TakeError());
    }

    private static object Describe(Socket socket) => (socket.AddressFamily, socket.SocketType, socket.ProtocolType, socket.Blocking);
}
