using System.Buffers.Binary;
using CosmosKernel.Network;

namespace CosmosKernel.Processes.SystemFolders;

/// <summary>The texts of <c>/proc/net</c>, in Linux's columns. What the stack does not count is 0.</summary>
internal static class NetworkTables
{
    private const int RouteIsUp = 1;
    private const int RouteHasGateway = 2;
    private const int NoForwarding = 2;
    private const int DefaultTimeToLive = 64;

    private static readonly string[] IcmpKinds =
    [
        "DestUnreachs", "TimeExcds", "ParmProbs", "SrcQuenchs", "Redirects", "Echos", "EchoReps", "Timestamps", "TimestampReps",
        "AddrMasks", "AddrMaskReps",
    ];

    public static string Devices(NetworkStack stack) => Lines(
        "Inter-| Receive | Transmit\n face |bytes packets errs drop fifo frame compressed multicast"
            + "|bytes packets errs drop fifo colls carrier compressed",
        stack.Interfaces.Select(card => $"{card.Name,6}: {Traffic(card.Counters)}"));

    public static string Routes(NetworkStack stack) => Lines(
        "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\tMTU\tWindow\tIRTT",
        stack.ListRoutes().Where(route => !route.Interface.IsLoopback).Select(Describe));

    public static string Sockets(NetworkStack stack, Protocol protocol) => Lines(
        "  sl  local_address rem_address   st tx_queue rx_queue",
        stack.ListSockets().Where(socket => socket.Protocol == protocol).Select(Describe));

    public static string SocketCounts(NetworkStack stack)
    {
        List<SocketSnapshot> sockets = stack.ListSockets();
        int InUse(Protocol protocol) => sockets.Count(socket => socket.Protocol == protocol && socket.State != TcpState.TimeWait);
        return Lines($"sockets: used {stack.SocketCount}", [$"TCP: inuse {InUse(Protocol.Tcp)}", $"UDP: inuse {InUse(Protocol.Udp)}"]);
    }

    public static string Counters(NetworkStack stack)
    {
        StackCounters count = stack.Counters;
        int established = stack.ListSockets()
            .Count(socket => socket is { Protocol: Protocol.Tcp, State: TcpState.Established or TcpState.CloseWait });
        return IpCounters(count) + IcmpCounters(count) + TcpCounters(count, established) + UdpCounters(count);
    }

    private static string IpCounters(in StackCounters count) => Group("Ip",
    [
        ("Forwarding", NoForwarding), ("DefaultTTL", DefaultTimeToLive), ("InReceives", count.IpReceived),
        ("InHdrErrors", count.IpHeaderErrors), ("InAddrErrors", count.IpAddressErrors), ("ForwDatagrams", 0),
        ("InUnknownProtos", count.IpUnknownProtocols), ("InDiscards", 0),
        ("InDelivers", count.IcmpReceived + count.TcpReceived + count.UdpReceived), ("OutRequests", count.IpSent), ("OutDiscards", 0),
        ("OutNoRoutes", count.IpNoRoutes), ("ReasmTimeout", 0), ("ReasmReqds", count.IpFragmentsReceived),
        ("ReasmOKs", count.IpReassembled), ("ReasmFails", count.IpReassemblyFailures), ("FragOKs", 0), ("FragFails", 0),
        ("FragCreates", count.IpFragmentsSent),
    ]);

    private static string IcmpCounters(in StackCounters count) => Group("Icmp",
    [
        ("InMsgs", count.IcmpReceived), ("InErrors", count.IcmpErrors), .. IcmpKinds.Select(kind => ($"In{kind}", 0L)),
        ("OutMsgs", count.IcmpSent), ("OutErrors", 0), .. IcmpKinds.Select(kind => ($"Out{kind}", 0L)),
    ]);

    private static string TcpCounters(in StackCounters count, int established) => Group("Tcp",
    [
        ("RtoAlgorithm", 0), ("RtoMin", 0), ("RtoMax", 0), ("MaxConn", -1), ("ActiveOpens", count.TcpActiveOpens),
        ("PassiveOpens", count.TcpPassiveOpens), ("AttemptFails", count.TcpFailedOpens), ("EstabResets", count.TcpResetsReceived),
        ("CurrEstab", established), ("InSegs", count.TcpReceived), ("OutSegs", count.TcpSent), ("RetransSegs", count.TcpRetransmitted),
        ("InErrs", count.TcpErrors), ("OutRsts", count.TcpResetsSent),
    ]);

    private static string UdpCounters(in StackCounters count) => Group("Udp",
    [
        ("InDatagrams", count.UdpReceived), ("NoPorts", count.UdpNoPorts), ("InErrors", count.UdpErrors),
        ("OutDatagrams", count.UdpSent), ("RcvbufErrors", count.UdpOverflows), ("SndbufErrors", 0),
    ]);

    private static string Group(string name, (string Name, long Value)[] columns) => Lines(
        $"{name}: {string.Join(' ', columns.Select(column => column.Name))}",
        [$"{name}: {string.Join(' ', columns.Select(column => $"{column.Value}"))}"]);

    private static string Traffic(InterfaceCounters count) =>
        $"{count.ReceivedBytes} {count.ReceivedFrames} {count.ReceiveErrors} 0 0 0 0 0 "
        + $"{count.SentBytes} {count.SentFrames} 0 {count.SendDrops} 0 0 0 0";

    private static string Describe(RouteSnapshot route)
    {
        int flags = route.Gateway.IsAny ? RouteIsUp : RouteIsUp | RouteHasGateway;
        string mask = Hex(Ipv4Address.Mask(route.PrefixLength));
        return $"{route.Interface.Name}\t{Hex(route.Destination)}\t{Hex(route.Gateway)}\t{flags:X4}\t0\t0\t0\t{mask}\t0\t0\t0";
    }

    private static string Describe(SocketSnapshot socket, int index) =>
        $"{index,4}: {Hex(socket.Local)} {Hex(socket.Remote)} {(int)socket.State:X2} {socket.SendQueue:X8}:{socket.ReceiveQueue:X8}";

    private static string Hex(Endpoint endpoint) => $"{Hex(endpoint.Address)}:{endpoint.Port:X4}";

    private static string Hex(Ipv4Address address) => $"{BinaryPrimitives.ReverseEndianness(address.Value):X8}";

    private static string Lines(string heading, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(heading)) + '\n';
}
