using System.Diagnostics;

namespace CosmosKernel.Measure;

internal static class ProcessTiming
{
    private const int WarmUps = 3, Runs = 30;

    public static string Measure(string program)
    {
        RunAll(program, WarmUps);
        long start = Stopwatch.GetTimestamp();
        RunAll(program, Runs);
        return $"process {Stopwatch.GetElapsedTime(start).TotalMilliseconds / Runs:F2} ms";
    }

    private static void RunAll(string program, int count)
    {
        for (int run = 0; run < count; run++)
        {
            using Process child = Process.Start(new ProcessStartInfo(program) { RedirectStandardOutput = true })!;
            string greeting = child.StandardOutput.ReadToEnd();
            child.WaitForExit();
            if (!greeting.StartsWith("Hello", StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"{program} said '{greeting}'");
            }
        }
    }
}
