namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// One time for all CPUs, from counters that need not agree. It never runs backwards: a CPU whose counter is behind the others',
/// or has been reset while the host slept, catches up when it next looks. A counter that leaps ahead takes the time with it.
/// </summary>
internal struct SteadyTime(double ticksPerSecond)
{
    private const int ScaleShift = 32;

    private readonly long _scale = (long)(Limits.NanosecondsPerSecond / ticksPerSecond * (1L << ScaleShift));
    private long _latest;

    /// <summary>The offset that sets the calling CPU's time by the others, whatever its counter says.</summary>
    public readonly long Join<TCounters>(TCounters counters)
        where TCounters : struct, ICpuCounters => Volatile.Read(in _latest) - ToNanoseconds(counters.Tsc);

    /// <summary>The counters and the offset are the calling CPU's, and it must not be left meanwhile.</summary>
    public long Read<TCounters>(TCounters counters, ref long offset)
        where TCounters : struct, ICpuCounters
    {
        // The counter is read second, so a smaller value is real skew and not a race with another CPU.
        long latest = Volatile.Read(ref _latest);
        long now = ToNanoseconds(counters.Tsc) + offset;
        if (now < latest)
        {
            offset += latest - now;
            return latest;
        }

        while (latest < now)
        {
            latest = Interlocked.CompareExchange(ref _latest, now, latest);
        }

        return now;
    }

    /// <summary>Signed, because a guest's counter is the host's less an offset, and falls below zero when the host's is reset.</summary>
    public readonly long ToNanoseconds(long ticks)
    {
        long high = Math.BigMul(ticks, _scale, out long low);
        return (high << (64 - ScaleShift)) | (low >>> ScaleShift);
    }
}
