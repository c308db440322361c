using System.Diagnostics;

namespace CosmosKernel.Tests.Booted.Harness;

/// <summary>Time limits. They only end a test that has failed, so they allow for a very busy computer.</summary>
internal static class Patience
{
    private const int DefaultSeconds = 180;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    public static TimeSpan Limit { get; } =
        TimeSpan.FromSeconds(int.TryParse(Environment.GetEnvironmentVariable("BOOT_TIMEOUT"), out int seconds) ? seconds : DefaultSeconds);

    public static bool Until(Func<bool> condition, TimeSpan? limit = null)
    {
        long start = Stopwatch.GetTimestamp();
        while (!condition())
        {
            if (Stopwatch.GetElapsedTime(start) > (limit ?? Limit))
            {
                return false;
            }

            Thread.Sleep(Interval);
        }

        return true;
    }
}
