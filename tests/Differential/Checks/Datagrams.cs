using System.Net;
using System.Net.Sockets;
using static Differential.Loopback;

namespace Differential;

internal static class Datagrams
{
    private const int Largest = 65507;

    /// <summary>The broadcast address of the loopback network.</summary>
    private static readonly IPAddress Everyone = IPAddress.Parse("127.255.255.255");

    public static void Run()
    {
        CheckTwo("boundaries", (from, to) =>
            (Send(from, to, "one"), Send(from, to, ""), Send(from, to, "three"), Text(to), Text(to), Text(to)));
        CheckTwo("available-is-the-first", (from, to) => (Send(from, to, "one"), Send(from, to, "three"), Readable(to).Available));
        CheckTwo("peek", (from, to) => (Send(from, to, "one"), Text(to, 9, SocketFlags.Peek), Text(to)));
        CheckTwo("truncated", (from, to) => (Send(from, to, "too long"), Send(from, to, "next"), Outcome(() => Text(to, 3)), Text(to)));
        CheckTwo("truncated-flag", (from, to) => (Send(from, to, "too long"), ReceiveMessage(to, 3).SocketFlags));
        CheckTwo("largest", (from, to) => (from.SendTo(Pattern(Largest), to.LocalEndPoint!), to.Receive(new byte[2 * Largest])));
        CheckTwo("too-large", (from, to) => from.SendTo(new byte[Largest + 1], to.LocalEndPoint!));
        CheckTwo("no-destination", (from, _) => from.Send("x"u8));
        CheckTwo("port-zero", (from, _) => from.SendTo("x"u8, AnyPort));
        CheckTwo("listen", (from, _) => Outcome(() => from.Listen()));
        CheckTwo("readiness", (from, to) => (Readiness(to), Send(from, to, ""), Readiness(Readable(to))));
        CheckTwo("would-block", (_, to) => (to.Blocking = false, Outcome(() => Text(to))));
        CheckTwo("timeout", (_, to) => (to.ReceiveTimeout = MomentMilliseconds, Outcome(() => Text(to))));
        CheckTwo("sender", (from, to) =>
        {
            Task<SocketReceiveFromResult> pending = to.ReceiveFromAsync(new byte[9], AnyPort);
            return (Send(from, to, "x"), pending.Result.RemoteEndPoint.Equals(from.LocalEndPoint));
        });
        CheckTwo("gather", (from, to) =>
        {
            from.Connect(to.LocalEndPoint!);
            return (from.Send(["ab"u8.ToArray(), "cd"u8.ToArray()]), Text(to));
        });
        CheckTwo("connected-hears-one-peer", (from, to) =>
        {
            using Socket stranger = Udp();
            to.Connect(from.LocalEndPoint!);
            return (Send(stranger, to, "stranger"), Send(from, to, "peer"), Text(to));
        });
        CheckTwo("connected-refused", (from, to) =>
        {
            from.Connect(to.LocalEndPoint!);
            to.Close();
            return (from.Send("x"u8), Outcome(() => Text(from)), Readiness(from));
        });
        CheckTwo("connected-refused-async", (from, to) =>
        {
            from.Connect(to.LocalEndPoint!);
            to.Close();
            Task<int> pending = from.ReceiveAsync(new byte[1]);
            return (from.Send("x"u8), Awaited(pending));
        });
        CheckTwo("unconnected-hears-no-refusal", (from, to) =>
        {
            EndPoint closed = to.LocalEndPoint!;
            to.Close();
            return (from.SendTo("x"u8, closed), Send(from, from, "own"), Text(from));
        });
        CheckTwo("full-queue-drops", (from, to) =>
        {
            const int Count = 200, Size = 1000;
            to.ReceiveBufferSize = 8 * Size;
            int sent = Enumerable.Range(0, Count).Sum(_ => from.SendTo(new byte[Size], to.LocalEndPoint!));
            int received = 0;
            for (Readable(to); to.Available > 0; received++)
            {
                Text(to, Size);
            }

            return (sent, received < Count);
        });
        CheckTwo("bind-in-use", (from, _) => Outcome(() => new UdpClient((IPEndPoint)from.LocalEndPoint!)));
        CheckTwo("broadcast-refused", (from, to) => from.SendTo("x"u8, new IPEndPoint(Everyone, PortOf(to))));
        CheckSockets("broadcast", keep =>
        {
            Socket from = keep(Udp()), to = keep(Bound(Udp(), IPAddress.Any));
            from.EnableBroadcast = true;
            return (from.SendTo("all"u8, new IPEndPoint(Everyone, PortOf(to))), Text(Readable(to)));
        });
        CheckSockets("packet-information", keep =>
        {
            Socket to = keep(Bound(Udp(), IPAddress.Any));
            to.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.PacketInformation, true);
            keep(Udp()).SendTo("x"u8, new IPEndPoint(IPAddress.Parse("127.0.0.9"), PortOf(to)));
            IPPacketInformation packet = ReceiveMessage(to, 9).PacketInformation;
            return (packet.Address, packet.Interface);
        });
        CheckSockets("shared-port", keep =>
        {
            Socket first = keep(Udp()), second = keep(Udp());
            first.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            second.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            return Outcome(() => second.Bind(Bound(first).LocalEndPoint!));
        });
        CheckSockets("options", keep =>
        {
            Socket socket = keep(Udp());
            object before = (socket.EnableBroadcast, socket.MulticastLoopback, socket.Ttl);
            (socket.EnableBroadcast, socket.MulticastLoopback, socket.Ttl, socket.DontFragment) = (true, false, 3, true);
            return (before, socket.EnableBroadcast, socket.MulticastLoopback, socket.Ttl, socket.DontFragment);
        });
        CheckSockets("join-and-leave", keep =>
        {
            Socket socket = keep(Udp());
            var group = new MulticastOption(IPAddress.Parse("239.1.2.3"), IPAddress.Loopback);
            SocketOptionName join = SocketOptionName.AddMembership, leave = SocketOptionName.DropMembership;
            string Take(SocketOptionName step) => Outcome(() => socket.SetSocketOption(SocketOptionLevel.IP, step, group));
            return (Take(join), Take(join), Take(leave), Take(leave));
        });
        CheckAsync("udp-client", async () =>
        {
            using var server = new UdpClient(AnyPort);
            using var client = new UdpClient("127.0.0.1", PortOf(server.Client));
            await client.SendAsync(Pattern(3));
            UdpReceiveResult question = await server.ReceiveAsync();
            await server.SendAsync(question.Buffer.AsMemory(1), question.RemoteEndPoint);
            IPEndPoint? sender = null;
            return (client.Receive(ref sender), sender.Equals(server.Client.LocalEndPoint));
        });
    }

    private static void CheckTwo(string name, Func<Socket, Socket, object?> check) =>
        CheckSockets(name, keep => check(keep(Bound(Udp())), keep(Bound(Udp()))));

    private static int Send(Socket from, Socket to, string text) => from.SendTo(Encoding.ASCII.GetBytes(text), to.LocalEndPoint!);

    private static SocketReceiveMessageFromResult ReceiveMessage(Socket socket, int length) =>
        socket.ReceiveMessageFromAsync(new byte[length], AnyPort).GetAwaiter().GetResult();
}
