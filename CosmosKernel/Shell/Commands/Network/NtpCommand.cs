using System.Diagnostics;
using CosmosKernel.Core;
using CosmosKernel.Network;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Network;

internal sealed class NtpCommand() : NetworkCommand("ntp", "Set the clock from a time server")
{
    private const ushort NtpPort = 123;
    private const int Attempts = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly CommandOption Query = new('q', "query", "Only say how far off the clock is");

    public override string Arguments => "SERVER";

    public override IReadOnlyList<CommandOption> Options => [Query];

    public override string Details => "SERVER may have a port, as in 10.0.2.2:1123. The clock is set once, to UTC.";

    protected override int Execute(CommandContext context)
    {
        Endpoint server = Hosts.FindServer(Stack, context.Arguments[0], NtpPort, context.Cancellation);
        DateTime now = Ask(server, context.Cancellation);
        TimeSpan error = now - DateTime.UtcNow;
        if (!context.Has(Query))
        {
            SetClock(now);
        }

        string tense = context.Has(Query) ? "is" : "was";
        string state = $"{tense} {error.Duration().TotalSeconds:F3} s {(error.Ticks < 0 ? "ahead" : "behind")}";
        context.Out.WriteLine($"{now:yyyy-MM-dd HH:mm:ss} UTC, from {server.Address}; the clock {state}");
        return ExitStatus.Success;
    }

    private static void SetClock(DateTime now)
    {
        try
        {
            SystemClock.Set(now);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new CommandException($"the server says {now:yyyy-MM-dd}, which this machine's clock cannot hold");
        }
        catch (InvalidOperationException error)
        {
            throw new CommandException(Failures.AsClause(error.Message));
        }
    }

    private DateTime Ask(Endpoint server, CancellationToken cancellation)
    {
        using var owner = new CommandSocket(Name, Stack.CreateUdp);
        Check(-(int)owner.Socket.Connect(server));
        byte[] answer = new byte[NtpQuestion.Length];
        bool hasHeard = false;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            var question = new NtpQuestion();
            var clock = Stopwatch.StartNew();
            Check(owner.Socket.Send(question.Bytes));
            while (clock.Elapsed < Patience)
            {
                owner.Wait(Patience - clock.Elapsed, cancellation);
                int length = Check(owner.Socket.Receive(answer));
                hasHeard |= length > 0;
                if (length == answer.Length && question.IsAnsweredBy(answer))
                {
                    return NtpQuestion.TimeOf(answer, clock.Elapsed);
                }
            }
        }

        throw new CommandException(hasHeard ? $"what {server} sends is no answer to the question" : $"{server} does not answer");

        int Check(int result) => result >= 0 || result == -(int)NetworkError.WouldBlock
            ? result
            : throw new CommandException($"{server}: {Hosts.Explain(Stack, (NetworkError)(-result))}");
    }
}
