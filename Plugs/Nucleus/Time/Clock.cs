namespace CosmosKernel.Nucleus.Time;

/// <summary>The time since boot, from the time-stamp counter. Any level may read it, and it never runs backwards on any CPU.</summary>
internal static unsafe class Clock
{
    private static SteadyTime s_time;
    private static long s_wallClockAtBoot;

    /// <summary>Nanoseconds since 1970.</summary>
    public static long WallClock => s_wallClockAtBoot + Now();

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

    public static long ToNanoseconds(ulong ticks) => s_time.ToNanoseconds((long)ticks);
}
