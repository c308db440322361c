using System.Diagnostics;

namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Bells that ring, none of which may be early, and bells that are cancelled.</summary>
internal sealed class TimerLoad() : Load("timers")
{
    private const int LongestMilliseconds = 4;

    private static readonly TimeSpan Distant = TimeSpan.FromMinutes(1);

    protected override void Work(Random random)
    {
        var wanted = TimeSpan.FromMilliseconds(1 + random.Next(LongestMilliseconds));
        long start = Stopwatch.GetTimestamp();
        Thread.Sleep(wanted);
        if (Stopwatch.GetElapsedTime(start) is var slept && slept < wanted)
        {
            throw new CommandException($"a sleep of {wanted.TotalMilliseconds} ms ended after {slept.TotalMilliseconds} ms");
        }

        if (!Task.Delay(wanted).Wait(Distant))
        {
            throw new CommandException($"a timer of {wanted.TotalMilliseconds} ms did not ring within a minute");
        }
    }
}
