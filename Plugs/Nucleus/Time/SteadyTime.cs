using System.Runtime.Intrinsics.X86;

namespace CosmosKernel.Nucleus.Time;

/// <summary>One time for all CPUs, from counters that need not agree, without the times in which the machine stood still.</summary>
/// <remarks>
/// It never runs backwards: a CPU whose counter is behind the others', or has been reset while the host slept, catches up when it next
/// looks. A counter that runs on through a pause is found out by a promise: <see cref="ExpectReadingBy"/> says when the time will be read
/// at the latest, and a reading that comes much later than that follows a pause. Until the first promise, readings must never stop.
/// </remarks>
internal struct SteadyTime(double ticksPerSecond)
{
    /// <summary>A reading may be this late for other reasons than a pause.</summary>
    public const long Tolerance = 100 * Limits.NanosecondsPerMillisecond;

    private const int ScaleShift = 32;

    // In place of the latest time, while one CPU leaves a pause out.
    private const long Changing = -1;

    private readonly long _scale = (long)(Limits.NanosecondsPerSecond / ticksPerSecond * (1L << ScaleShift));
    private long _latest;
    private long _due;
    private long _paused;
    private long _endOfLastPause = -Tolerance;

    /// <summary>All that has been left out.</summary>
    public readonly long Paused => Volatile.Read(in _paused);

    /// <summary>With <see cref="Limits.Never"/>, all time counts until the next promise.</summary>
    public void ExpectReadingBy(long time) => Volatile.Write(ref _due, time);

    /// <summary>The offset that sets the calling CPU's time by the others, whatever its counter says.</summary>
    public readonly long Join<TCounters>(TCounters counters)
        where TCounters : struct, ICpuCounters => Latest() + Paused - ToNanoseconds(counters.Tsc);

    /// <summary>The counters and the offset are the calling CPU's, and it must not be left or interrupted meanwhile.</summary>
    public long Read<TCounters>(TCounters counters, ref long offset)
        where TCounters : struct, ICpuCounters
    {
        while (true)
        {
            // The counter is read last, so a smaller value is real skew and not a race with another CPU.
            long latest = Latest();
            long paused = Paused;
            long due = Math.Max(Volatile.Read(ref _due), latest);
            long now = ToNanoseconds(counters.Tsc) + offset - paused;
            bool followsPause = now > due && now - due > Tolerance;
            long seen = Interlocked.CompareExchange(ref _latest, followsPause ? Changing : Math.Max(now, latest), latest);
            if (seen == latest && followsPause)
            {
                return LeaveOutPause(latest, due, now);
            }

            if (seen == latest)
            {
                offset += Math.Max(latest - now, 0);
                return Math.Max(now, latest);
            }

            if (seen >= Math.Max(now, latest))
            {
                return seen;
            }
        }
    }

    /// <summary>Signed, because a guest's counter is the host's less an offset, and falls below zero when the host's is reset.</summary>
    public readonly long ToNanoseconds(long ticks)
    {
        long high = Math.BigMul(ticks, _scale, out long low);
        return (high << (64 - ScaleShift)) | (low >>> ScaleShift);
    }

    private readonly long Latest()
    {
        long latest = Volatile.Read(in _latest);
        while (latest == Changing)
        {
            X86Base.Pause();
            latest = Volatile.Read(in _latest);
        }

        return latest;
    }

    // The pause may have begun at any time since the latest reading. So the lateness goes, and as much again of the time before.
    // On a host that is always late, that would stop the time for good, so a pause that comes straight after another costs only the first.
    private long LeaveOutPause(long latest, long due, long now)
    {
        long lateness = now - due;
        bool isRepeat = latest - _endOfLastPause < Tolerance;
        long resumed = isRepeat ? due : due - lateness;

        // The time must move, so that a CPU which read it before the pause sees a change and reads again.
        resumed = Math.Max(resumed, latest + 1);
        _endOfLastPause = resumed;
        Volatile.Write(ref _paused, _paused + now - resumed);
        Volatile.Write(ref _latest, resumed);
        return resumed;
    }
}
