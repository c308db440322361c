namespace CosmosKernel.Nucleus.Time;

/// <summary>
/// The time since boot, from the time-stamp counter. Any level may read it. It never runs backwards on any CPU: one whose counter
/// is behind the others', or has been reset while the host slept, catches up when it next looks.
/// </summary>
internal static unsafe class Clock
{
    private const int ScaleShift = 32;

    private static ulong s_scale;
    private static long s_latest;
    private static long s_wallClockAtBoot;

    /// <summary>Nanoseconds since 1970.</summary>
    public static long WallClock => s_wallClockAtBoot + Now();

    public static void Start(double ticksPerSecond, long secondsSince1970)
    {
        s_scale = (ulong)(long)(Limits.NanosecondsPerSecond / ticksPerSecond * (1L << ScaleShift));
        s_wallClockAtBoot = secondsSince1970 * Limits.NanosecondsPerSecond;
        Join();
    }

    /// <summary>Sets the calling CPU's clock by the others, whatever its counter says.</summary>
    public static void Join()
    {
        long latest = Volatile.Read(ref s_latest);
        Instructions.CurrentCpu()->ClockOffset = latest - ToNanoseconds(Instructions.ReadTsc());
    }

    public static long Now()
    {
        using var interrupts = InterruptsOff.Begin();
        Cpu* cpu = Instructions.CurrentCpu();

        // The counter is read second, so a smaller value is real skew and not a race with another CPU.
        long latest = Volatile.Read(ref s_latest);
        long now = ToNanoseconds(Instructions.ReadTsc()) + cpu->ClockOffset;
        if (now < latest)
        {
            cpu->ClockOffset += latest - now;
            return latest;
        }

        while (latest < now)
        {
            latest = Interlocked.CompareExchange(ref s_latest, now, latest);
        }

        return now;
    }

    public static long ToNanoseconds(ulong ticks)
    {
        ulong high = Math.BigMul(ticks, s_scale, out ulong low);
        return (long)((high << (64 - ScaleShift)) | (low >> ScaleShift));
    }
}
