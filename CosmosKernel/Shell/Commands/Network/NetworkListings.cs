using CosmosKernel.Network;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.Network;

/// <summary>What ip and netstat show of the stack.</summary>
internal static class NetworkListings
{
    public static void Describe(NetworkStack stack, Interface card, CommandContext context)
    {
        InterfaceSettings settings = card.Settings;
        InterfaceCounters counters = card.Counters;
        string link = context.Paint(card.IsUp ? "link up" : "link down", card.IsUp ? Tint.Good : Tint.Bad);
        string hardware = card.IsLoopback ? "loopback" : $"{card.HardwareAddress}";
        context.Out.WriteLine($"{context.Paint(card.Name, Tint.Accent)}: {link}, {hardware}, MTU {card.Mtu}");
        Line("address", AddressOf(stack, card, settings));
        Line("gateway", settings.Gateway.IsAny ? "" : $"{settings.Gateway}");
        Line("dns", string.Join(' ', settings.DnsServers));
        Line("domain", settings.Domain ?? "");
        Line("traffic", $"{Quantity.Bytes(counters.ReceivedBytes)} received, {Quantity.Bytes(counters.SentBytes)} sent");

        void Line(string name, string value)
        {
            if (value != "")
            {
                context.Out.WriteLine($"  {name,-8} {Printable.Escape(value)}");
            }
        }
    }

    public static void Routes(NetworkStack stack, CommandContext context)
    {
        foreach (RouteSnapshot route in stack.ListRoutes())
        {
            string destination = route.PrefixLength == 0 ? "default" : $"{route.Destination}/{route.PrefixLength}";
            context.Out.WriteLine($"{destination}{(route.Gateway.IsAny ? "" : $" via {route.Gateway}")} dev {route.Interface.Name}");
        }
    }

    public static void Neighbours(NetworkStack stack, CommandContext context)
    {
        foreach (NeighbourSnapshot neighbour in stack.ListNeighbours())
        {
            string hardware = neighbour.IsResolved ? $"lladdr {neighbour.HardwareAddress}" : "unanswered";
            context.Out.WriteLine($"{neighbour.Address} dev {neighbour.Interface.Name} {hardware}");
        }
    }

    public static void Traffic(NetworkStack stack, CommandContext context)
    {
        var table = new Table("NAME", "RX-FRAMES", "RX-BYTES", "RX-ERRORS", "TX-FRAMES", "TX-BYTES", "TX-DROPS")
        {
            RightAligned = [1, 2, 3, 4, 5, 6],
        };
        foreach (Interface card in stack.Interfaces)
        {
            InterfaceCounters n = card.Counters;
            table.Add((card.Name, Tint.Accent), n.ReceivedFrames, n.ReceivedBytes, n.ReceiveErrors, n.SentFrames, n.SentBytes, n.SendDrops);
        }

        table.WriteTo(context);
    }

    public static void Counters(NetworkStack stack, CommandContext context)
    {
        StackCounters n = stack.Counters;
        context.Out.WriteLine($"""
            IP       {n.IpReceived} received, {n.IpSent} sent, {n.IpNoRoutes} without a route
                     {n.IpHeaderErrors} damaged, {n.IpAddressErrors} for other hosts, {n.IpUnknownProtocols} of other protocols
                     {n.IpFragmentsReceived} fragments received, {n.IpFragmentsSent} sent
                     {n.IpReassembled} reassembled, {n.IpReassemblyFailures} given up
            ICMP     {n.IcmpReceived} received, {n.IcmpSent} sent, {n.IcmpErrors} damaged
            UDP      {n.UdpReceived} received, {n.UdpSent} sent, {n.UdpErrors} damaged
                     {n.UdpNoPorts} to closed ports, {n.UdpOverflows} to full sockets
            TCP      {n.TcpReceived} received, {n.TcpSent} sent, {n.TcpErrors} damaged
                     {n.TcpActiveOpens} connects, {n.TcpPassiveOpens} accepts, {n.TcpFailedOpens} failed
                     {n.TcpRetransmitted} retransmitted, {n.TcpTimeouts} time-outs, {n.TcpLossProbes} loss probes
                     {n.TcpResetsReceived} resets received, {n.TcpResetsSent} sent
                     {n.TcpListenOverflows} to full listeners, {n.TcpCookiesSent} SYN cookies
            Sockets  {stack.SocketCount}, with {Quantity.Bytes(stack.BufferBytes)} in buffers
            """);
    }

    private static string AddressOf(NetworkStack stack, Interface card, InterfaceSettings settings)
    {
        if (settings.Address.IsAny)
        {
            return card.Source == AddressSource.Dhcp ? "none yet, asking by DHCP" : "none";
        }

        string address = $"{settings.Address}/{settings.PrefixLength}";
        if (settings.Lease is not { } lease)
        {
            return card.IsLoopback ? address : $"{address}, static";
        }

        // DHCP's "for ever" is the most seconds that 32 bits hold.
        long seconds = Math.Max(lease.ExpiresAt - stack.Clock, 0) / TimeSpan.MicrosecondsPerSecond;
        string term = seconds > int.MaxValue ? "good" : Quantity.Duration(TimeSpan.FromSeconds(seconds));
        return $"{address}, leased from {lease.Server} for {term}";
    }
}
