using CosmosKernel.Network;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

internal sealed class NetstatCommand() : NetworkCommand("netstat", "List sockets and connections")
{
    private static readonly CommandOption Tcp = new('t', "tcp", "List TCP's");
    private static readonly CommandOption Udp = new('u', "udp", "List UDP's");
    private static readonly CommandOption Listening = new('l', "listening", "Only those that wait for others");
    private static readonly CommandOption Routes = new('r', "route", "Show the routes instead");
    private static readonly CommandOption Interfaces = new('i', "interfaces", "Show the interfaces' counters instead");
    private static readonly CommandOption Statistics = new('s', "statistics", "Show the protocols' counters instead");
    private static readonly CommandOption All = new('a', "all", "List all, as is done anyway");
    private static readonly CommandOption Numeric = new('n', "numeric", "Print numbers, as is done anyway");
    private static readonly CommandOption Programs = new('p', "programs", "Name the owners, as is done anyway") { OtherLetter = 'o' };

    public override IReadOnlyList<CommandOption> Options => [Tcp, Udp, Listening, Routes, Interfaces, Statistics, All, Numeric, Programs];

    protected override int Execute(CommandContext context)
    {
        if (context.Has(Statistics))
        {
            NetworkListings.Counters(Stack, context);
        }
        else if (context.Has(Interfaces))
        {
            NetworkListings.Traffic(Stack, context);
        }
        else if (context.Has(Routes))
        {
            NetworkListings.Routes(Stack, context);
        }
        else
        {
            ListSockets(context);
        }

        return ExitStatus.Success;
    }

    private static bool IsWanted(SocketSnapshot socket, CommandContext context)
    {
        bool isNamed = socket.Protocol == Protocol.Tcp ? context.Has(Tcp) : socket.Protocol == Protocol.Udp && context.Has(Udp);
        bool waits = socket.State == (socket.Protocol == Protocol.Tcp ? TcpState.Listen : TcpState.Closed);
        return (isNamed || !(context.Has(Tcp) || context.Has(Udp))) && (waits || !context.Has(Listening));
    }

    private static string StateOf(SocketSnapshot socket) => socket.State switch
    {
        TcpState.Closed when socket.Protocol != Protocol.Tcp => "",
        TcpState.SynSent => "SYN_SENT",
        TcpState.SynReceived => "SYN_RECV",
        TcpState.FinWait1 => "FIN_WAIT1",
        TcpState.FinWait2 => "FIN_WAIT2",
        TcpState.TimeWait => "TIME_WAIT",
        TcpState.CloseWait => "CLOSE_WAIT",
        TcpState.LastAck => "LAST_ACK",
        TcpState state => state.ToString().ToUpperInvariant(),
    };

    private void ListSockets(CommandContext context)
    {
        var table = new Table("PROTO", "RECV-Q", "SEND-Q", "LOCAL", "REMOTE", "STATE", "OWNER") { RightAligned = [1, 2] };
        List<SocketSnapshot> sockets = Stack.ListSockets().FindAll(socket => IsWanted(socket, context));
        sockets.Sort((left, right) => Rank(left).CompareTo(Rank(right)));
        foreach (SocketSnapshot socket in sockets)
        {
            table.Add(
                socket.Protocol.ToString().ToLowerInvariant(), socket.ReceiveQueue, socket.SendQueue, socket.Local,
                socket.Remote.Address.IsAny ? "*" : socket.Remote, StateOf(socket), socket.Owner?.ToString() ?? "-");
        }

        table.WriteTo(context);

        static (int, int, int) Rank(SocketSnapshot socket) => ((int)socket.Protocol, socket.Local.Port, socket.Remote.Port);
    }
}
