using System.Diagnostics;
using System.Globalization;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

/// <summary>Times as the user types them: 2, 0.5, 250ms, 3m.</summary>
internal static class Durations
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(36_500);

    /// <summary>A single wait holds only about 24 days.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    public static TimeSpan Parse(string text)
    {
        string number = text.TrimEnd('d', 'h', 'm', 's');
        long ticksPerUnit = text[number.Length..] switch
        {
            "ms" => TimeSpan.TicksPerMillisecond,
            "" or "s" => TimeSpan.TicksPerSecond,
            "m" => TimeSpan.TicksPerMinute,
            "h" => TimeSpan.TicksPerHour,
            "d" => TimeSpan.TicksPerDay,
            _ => 0,
        };
        if (ticksPerUnit == 0 || !double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double count) || !double.IsFinite(count))
        {
            throw new UsageException($"'{text}' is not a time such as 2, 0.5, 250ms or 3m");
        }

        return count * ticksPerUnit <= Longest.Ticks
            ? TimeSpan.FromTicks((long)Math.Round(count * ticksPerUnit))
            : throw new UsageException($"'{text}' is more than a hundred years");
    }

    /// <summary>Waits for at least the whole time. Returns false if it was cancelled first.</summary>
    public static bool Wait(TimeSpan time, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        for (TimeSpan left = time; left > TimeSpan.Zero; left = time - Stopwatch.GetElapsedTime(start))
        {
            if (cancellation.WaitHandle.WaitOne((int)Math.Ceiling(Math.Min(left.TotalMilliseconds, LongestWait.TotalMilliseconds))))
            {
                return false;
            }
        }

        return true;
    }
}
