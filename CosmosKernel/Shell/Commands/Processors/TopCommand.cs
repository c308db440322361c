using System.Diagnostics;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class TopCommand() : ProcessorCommand("top", "Watch the CPUs and the busiest threads")
{
    private const int PipeColumns = 80;
    private const int LongestKey = 16;

    private static readonly TimeSpan ShortestDelay = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromHours(1);
    private static readonly CommandOption Delay = new('d', "delay", "The time between updates; 1 second by default", "SECONDS");
    private static readonly CommandOption Updates = new('n', "updates", "End after so many updates", "COUNT");

    public override IReadOnlyList<CommandOption> Options => [Delay, Updates];

    public override string Details => """
        Q, Escape or Ctrl+C ends it. Space updates it now, and + and - double and halve the delay.
        With -n, or into a pipe or a file, it prints its updates one below the other: one by default.
        """;

    public override int Run(CommandContext context)
    {
        TimeSpan delay = Durations.Parse(context.Value(Delay) ?? "1");
        if (delay < ShortestDelay || delay > LongestDelay)
        {
            throw new UsageException("--delay must be between 50ms and 1h");
        }

        if (context.IsOutputTerminal && context.IsInputTerminal && !context.IsBackground && !context.Has(Updates))
        {
            Watch(delay, context);
        }
        else
        {
            Print(delay, context.Number(Updates) ?? 1, context);
        }

        return ExitStatus.Success;
    }

    private static void Print(TimeSpan delay, long updates, CommandContext context)
    {
        var before = Snapshot.Take();
        for (long update = 0; update < updates; update++)
        {
            Durations.Wait(delay, context.Cancellation);
            context.Cancellation.ThrowIfCancellationRequested();
            var now = Snapshot.Take();
            int columns = context.IsOutputTerminal ? context.Terminal.Columns : PipeColumns;
            List<string> lines = new TopView(before, now, context.Paint).Draw(columns, int.MaxValue);
            context.Out.Write($"{(update == 0 ? "" : "\n")}{string.Join('\n', lines)}\n");
            before = now;
        }
    }

    private static void Watch(TimeSpan delay, CommandContext context)
    {
        context.Out.Write(Ansi.EnterAlternateScreen + Ansi.HideCursor);
        try
        {
            var before = Snapshot.Take();
            for (TimeSpan wait = ShortestDelay; AwaitKey(wait, context) is not ('q' or 'Q' or '\e') and var key; wait = delay)
            {
                delay = key == '+' ? delay * 2 : key == '-' ? delay / 2 : delay;
                delay = new(Math.Clamp(delay.Ticks, ShortestDelay.Ticks, LongestDelay.Ticks));
                (int columns, int rows) = context.Terminal.Size;
                string keys = Printable.Truncate(
                    $" Q quit   Space update now   + slower   - faster   every {delay.TotalSeconds:0.##} s ", columns - 1);
                var now = Snapshot.Take();
                List<string> lines = new TopView(before, now, context.Paint).Draw(columns, rows - 1);
                context.Out.Write(Ansi.MoveTo(0, 0) + string.Join(Ansi.EraseRestOfLine + "\n", lines) + Ansi.EraseRestOfScreen);
                context.Out.Write(Ansi.MoveTo(rows - 1, 0) + Ansi.Inverse + keys + Ansi.Reset);
                before = now;
            }
        }
        finally
        {
            // The context's own streams refuse to write after Ctrl+C.
            context.Terminal.RestoreModes();
        }
    }

    /// <summary>Returns null when the time is up. Other keys than ours are dropped.</summary>
    private static char? AwaitKey(TimeSpan wait, CommandContext context)
    {
        Span<byte> key = stackalloc byte[LongestKey];
        long start = Stopwatch.GetTimestamp();
        for (TimeSpan left = wait; left > TimeSpan.Zero; left = wait - Stopwatch.GetElapsedTime(start))
        {
            if (key[..context.Terminal.Input.Read(key, left, context.Cancellation)] is [byte only] && "qQ\e +-"u8.Contains(only))
            {
                return (char)only;
            }
        }

        return null;
    }
}
