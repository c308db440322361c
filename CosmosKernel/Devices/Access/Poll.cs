using System.Diagnostics;

namespace CosmosKernel.Devices;

/// <summary>Waits for a step of a device that raises no interrupt.</summary>
public static class Poll
{
    private static TimeSpan SpinLimit => TimeSpan.FromMilliseconds(2);

    /// <summary>Asks until the answer is yes, or the time is up. After 2 ms it sleeps between the questions.</summary>
    /// <remarks>Time in which the machine stood still does not count, and it asks once more after the time has run out.</remarks>
    /// <returns>The last answer.</returns>
    public static bool Until(Func<bool> isDone, TimeSpan limit)
    {
        ArgumentNullException.ThrowIfNull(isDone);
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            // The time is read first, so that a thread that was kept from running still gets its last look.
            TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
            bool hasEnded = isDone();
            if (hasEnded || elapsed > limit)
            {
                return hasEnded;
            }

            Thread.Sleep(elapsed < SpinLimit ? 0 : 1);
        }
    }
}
