namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// The time since boot, from the time-stamp counter. Any level may read it, and it never runs backwards on any CPU. It leaves out the times
/// in which the machine stood still, so no time limit counts them.
/// </summary>
internal static unsafe class Clock
{
    private const long NoteworthyPause = Limits.NanosecondsPerSecond;

    private static SteadyTime s_time;
    private static long s_wallClockAtBoot;
    private static long s_pausedAtLastLook;

    /// <summary>The time since boot, with the pauses that the counter ran through.</summary>
    public static long WithPauses => Now() + s_time.Paused;

    /// <summary>Nanoseconds since 1970, as far as the counter knows. <see cref="Date"/> corrects it.</summary>
    public static long WallClock => Volatile.Read(ref s_wallClockAtBoot) + WithPauses;

    public static void Start(double ticksPerSecond, long secondsSince1970)
    {
        s_time = new SteadyTime(ticksPerSecond);
        s_wallClockAtBoot = secondsSince1970 * Limits.NanosecondsPerSecond;
        Join();
    }

    /// <summary>Sets the calling CPU's clock by the others, whatever its counter says.</summary>
    public static void Join() => Instructions.CurrentCpu()->ClockOffset = s_time.Join(default(CpuCounters));

    public static long Now()
    {
        using var interrupts = InterruptsOff.Begin();
        return s_time.Read(default(CpuCounters), ref Instructions.CurrentCpu()->ClockOffset);
    }

    /// <summary>Level ½: a timer has been set that will have the clock read by then. See <see cref="SteadyTime"/>.</summary>
    public static void ExpectReadingBy(long time)
    {
        s_time.ExpectReadingBy(time);
        long pause = s_time.Paused - s_pausedAtLastLook;
        s_pausedAtLastLook += pause;
        if (pause >= NoteworthyPause)
        {
            Log.Write(Line.Of("clock: the machine stood still for "u8).Add(pause / Limits.NanosecondsPerMillisecond).Add(" ms"u8));
        }
    }

    /// <summary>Level ½.</summary>
    public static void MoveWallClock(long distance) => Volatile.Write(ref s_wallClockAtBoot, s_wallClockAtBoot + distance);

    public static long ToNanoseconds(ulong ticks) => s_time.ToNanoseconds((long)ticks);
}
