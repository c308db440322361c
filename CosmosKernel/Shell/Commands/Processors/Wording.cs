using System.Numerics;
using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Shell.Commands.Processors;

/// <summary>The nucleus's values as table cells.</summary>
internal static class Wording
{
    public static string Name(in ShortName name) => name.Text.IsEmpty ? "(unnamed)" : Encoding.UTF8.GetString(name.Text);

    public static string Time(long nanoseconds) => nanoseconds switch
    {
        < Limits.NanosecondsPerMillisecond => $"{(double)nanoseconds / Limits.NanosecondsPerMicrosecond:F1} us",
        < Limits.NanosecondsPerSecond => $"{(double)nanoseconds / Limits.NanosecondsPerMillisecond:F1} ms",
        _ => $"{(double)nanoseconds / Limits.NanosecondsPerSecond:F2} s",
    };

    public static string Percent(double fraction) => $"{Math.Clamp(fraction, 0, 1) * 100:F1}%";

    public static (string, Tint) State(ThreadActivity activity) => activity switch
    {
        ThreadActivity.Running => ("running", Tint.Good),
        ThreadActivity.Ready => ("ready", Tint.Warning),
        ThreadActivity.WaitingForInterrupt => ("interrupt", Tint.None),
        ThreadActivity.WaitingForService => ("service", Tint.None),
        _ => ("waiting", Tint.None),
    };

    public static string Priority(SchedulingPriority priority) => priority switch
    {
        SchedulingPriority.Low => "low",
        SchedulingPriority.Normal => "normal",
        SchedulingPriority.High => "high",
        _ => "driver",
    };

    /// <summary>As in "all" or "0,2-3".</summary>
    public static string CpuSet(ulong cpus, int online)
    {
        if (BitOperations.PopCount(cpus) == online)
        {
            return "all";
        }

        List<string> runs = [];
        while (cpus != 0)
        {
            int first = BitOperations.TrailingZeroCount(cpus);
            int last = first + BitOperations.TrailingZeroCount(~(cpus >> first)) - 1;
            runs.Add(first == last ? $"{first}" : $"{first}-{last}");
            cpus &= ulong.MaxValue << last << 1;
        }

        return string.Join(',', runs);
    }
}
