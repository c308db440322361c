namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// Keeps the date by the CMOS clock, which runs on through a pause even where the CPUs' counters do not. That clock is looked at only
/// when someone asks for the date, so it costs no ticks. Level 0.
/// </summary>
internal static class Date
{
    // Each access to a port is a trip to the hypervisor. So mostly there is none, and else only a glance at the seconds.
    private const long GlanceInterval = 10 * Limits.NanosecondsPerMillisecond;
    private const long ReadingInterval = Limits.NanosecondsPerSecond;

    // The CMOS clock tells whole seconds, so less than this is no disagreement.
    private const long Tolerance = 2 * Limits.NanosecondsPerSecond;

    private static long s_nextGlance;
    private static long s_nextReading;
    private static byte s_secondRegister;
    private static long s_lastReading;

    /// <summary>Nanoseconds since 1970.</summary>
    public static long Read()
    {
        if (Clock.WithPauses >= Volatile.Read(ref s_nextGlance))
        {
            using var key = Guard.Enter();
            FollowCmos();
        }

        return Clock.WallClock;
    }

    public static long Set(long nanosecondsSince1970)
    {
        using var key = Guard.Enter();
        using var cmos = CmosAccess.Begin();
        if (!cmos.IsFree)
        {
            return (long)NucleusError.Conflict;
        }

        long seconds = nanosecondsSince1970 / Limits.NanosecondsPerSecond;
        if (seconds <= 0 || !RealTimeClock.TryWrite(seconds))
        {
            return (long)NucleusError.InvalidArgument;
        }

        Clock.MoveWallClock(nanosecondsSince1970 - Clock.WallClock);
        return 0;
    }

    private static void FollowCmos()
    {
        long now = Clock.WithPauses;
        Volatile.Write(ref s_nextGlance, now + GlanceInterval);
        if (!TryReadNews(now, out CmosTime time))
        {
            return;
        }

        s_nextReading = now + ReadingInterval;
        s_secondRegister = time.Second;

        // A clock that has stopped must not hold the date back.
        long reading = time.ToSecondsSince1970() * Limits.NanosecondsPerSecond;
        bool hasMoved = reading != s_lastReading;
        s_lastReading = reading;
        long error = reading - Clock.WallClock;
        if (hasMoved && Math.Abs(error) >= Tolerance)
        {
            Clock.MoveWallClock(error);
            Log.Write(Line.Of("clock: the date moves by "u8).Add(error / Limits.NanosecondsPerSecond).Add(" s, to the CMOS clock's"u8));
        }
    }

    private static bool TryReadNews(long now, out CmosTime time)
    {
        time = default;
        using var cmos = CmosAccess.Begin();
        return cmos.IsFree
            && (now >= s_nextReading || CmosAccess.Read(CmosRegister.Second) != s_secondRegister)
            && RealTimeClock.TryRead(out time);
    }
}
