using CosmosKernel.Network;
using CosmosKernel.Shell.Commands.Processors;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

internal sealed class PingCommand() : NetworkCommand("ping", "See whether a host answers")
{
    private const int UsualCount = 4;
    private const int UsualSize = 56;
    private const int UsualTimeToLive = 64;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(2);

    private static readonly CommandOption Count = new('c', "count", $"Send so many in place of {UsualCount}; 0 is until Ctrl+C", "COUNT")
    {
        OtherLetter = 'n',
    };

    private static readonly CommandOption Interval = new('i', "interval", "Wait so long between them, in place of 1 s", "SECONDS");
    private static readonly CommandOption Patience = new('W', "timeout", "Wait so long for the last answer, in place of 4 s", "SECONDS");
    private static readonly CommandOption Deadline = new('w', "deadline", "End after this time", "SECONDS");
    private static readonly CommandOption Size = new('s', "size", $"Send so much data in place of {UsualSize}", "BYTES");
    private static readonly CommandOption TimeToLive = new('t', "ttl", "Go through no more routers than this", "COUNT");
    private static readonly CommandOption Quiet = new('q', "quiet", "Print only the summary");

    public override string Arguments => "HOST";

    public override IReadOnlyList<CommandOption> Options => [Count, Interval, Patience, Deadline, Size, TimeToLive, Quiet];

    public override string Details => "The status is 0 if any answer came.";

    protected override int Execute(CommandContext context)
    {
        long count = context.Number(Count) ?? (context.Has(Deadline) ? 0 : UsualCount);
        int size = (int)InRange(context, Size, UsualSize, 0, Echoes.MaxData);
        long timeToLive = InRange(context, TimeToLive, UsualTimeToLive, 1, byte.MaxValue);
        TimeSpan interval = Durations.Parse(context.Value(Interval) ?? "1");
        TimeSpan patience = Durations.Parse(context.Value(Patience) ?? "4");
        TimeSpan deadline = context.Value(Deadline) is { } text ? Durations.Parse(text) : TimeSpan.MaxValue;
        if (interval < ShortestInterval)
        {
            throw new UsageException($"--{Interval.Name} must be at least {ShortestInterval.TotalSeconds}");
        }

        string host = context.Arguments[0];
        Ipv4Address address = Hosts.Find(Stack, host, context.Cancellation);
        using var socket = new CommandSocket(Name, Stack.CreateIcmp);
        socket.Socket.SetOption(SocketOption.TimeToLive, timeToLive);
        var echoes = new Echoes(Stack, socket, address, size, context.Has(Quiet) ? TextWriter.Null : context.Out);
        echoes.Send();
        context.Out.WriteLine($"PING {Printable.Escape(host)} ({address}) with {size} bytes of data");
        try
        {
            while (echoes.Sent != count && echoes.Listen(Sooner(interval), untilAnswered: false, context.Cancellation) < deadline)
            {
                echoes.Send();
            }

            echoes.Listen(Sooner(patience), untilAnswered: true, context.Cancellation);
        }
        catch (OperationCanceledException) when (context.IsOutputTerminal && !context.IsBackground)
        {
            // The command's own streams have ended with Ctrl+C.
            context.Scope.Shell.Write($"\n{echoes.Summary()}");
            throw;
        }

        context.Out.WriteLine(echoes.Summary());
        return echoes.Answered > 0 ? ExitStatus.Success : ExitStatus.Failure;

        TimeSpan Sooner(TimeSpan time) => TimeSpan.FromTicks(Math.Min(time.Ticks, (deadline - echoes.Elapsed).Ticks));
    }
}
