using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>Calls a method after a time, once or periodically, and never early.</summary>
/// <remarks>
/// Unlike a <see cref="Timer"/>, a bell is not rounded to milliseconds and does not wait for the thread pool. All bells ring on one thread,
/// at the drivers' priority, so the method should be brief. An exception from it goes to the kernel log. A pending bell is never collected.
/// Any thread may use any member, also from within the method.
/// </remarks>
/// <example><code>
/// var bell = new Bell(() => Console.WriteLine("ring"));
/// bell.RingEvery(TimeSpan.FromSeconds(1));
/// </code></example>
public sealed class Bell
{
    // Far enough to mean never, and near enough that sums cannot overflow.
    private const long LongestTicks = 100 * 365 * TimeSpan.TicksPerDay;

    /// <summary>Makes a bell that is not yet pending.</summary>
    /// <param name="ring">What it calls.</param>
    public Bell(Action ring)
    {
        ArgumentNullException.ThrowIfNull(ring);
        Ring = ring;
    }

    /// <summary>Whether the bell is still to ring.</summary>
    public bool IsPending => BellThread.DeadlineOf(this) != Limits.Never;

    /// <summary>The time until it rings: zero if it is due or not pending.</summary>
    public TimeSpan Residual
    {
        get
        {
            long deadline = BellThread.DeadlineOf(this);
            long nanoseconds = deadline == Limits.Never ? 0 : Math.Max(deadline - BellThread.Now, 0);
            return TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
        }
    }

    internal Action Ring { get; }

    // These two are the bell thread's, under its lock. A bell that rings once has no period.
    internal long Deadline { get; set; } = Limits.Never;

    internal long Period { get; set; }

    /// <summary>Rings once, in place of whatever was pending.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The delay is negative.</exception>
    public void RingAfter(TimeSpan delay)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(delay, TimeSpan.Zero);
        BellThread.Job(this, ToNanoseconds(delay), period: 0);
    }

    /// <summary>
    /// Rings at each multiple of a period from now, in place of whatever was pending. Lateness does not add up, and rings that were
    /// missed meanwhile are not made up for.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The period is not positive.</exception>
    public void RingEvery(TimeSpan period)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(period, TimeSpan.Zero);
        BellThread.Job(this, ToNanoseconds(period), ToNanoseconds(period));
    }

    /// <summary>
    /// Stops the bell. If its method is running on another thread, this waits for it to return, so hold no lock that the method takes.
    /// </summary>
    /// <returns>Whether the bell was pending.</returns>
    public bool Cancel() => BellThread.Cancel(this);

    private static long ToNanoseconds(TimeSpan time) => Math.Min(time.Ticks, LongestTicks) * TimeSpan.NanosecondsPerTick;
}
