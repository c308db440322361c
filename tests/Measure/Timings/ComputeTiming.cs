using System.Diagnostics;

namespace CosmosKernel.Measure;

/// <summary>Tasks that need only a CPU.</summary>
internal static class ComputeTiming
{
    private const int Tasks = 16, Steps = 30_000_000;

    public static string Measure()
    {
        long start = Stopwatch.GetTimestamp();
        Task.WaitAll(Enumerable.Range(1, Tasks).Select(seed => Task.Run(() => Scramble((ulong)seed))));
        return $"compute {Stopwatch.GetElapsedTime(start).TotalMilliseconds:F1} ms";
    }

    // Marsaglia's xorshift.
    private static ulong Scramble(ulong state)
    {
        for (int step = 0; step < Steps; step++)
        {
            state ^= state << 13;
            state ^= state >> 7;
            state ^= state << 17;
        }

        return state;
    }
}
