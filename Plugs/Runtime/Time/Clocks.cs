using System.Runtime.InteropServices;

namespace CosmosKernel.Runtime.Time;

/// <summary>Reading the time, and sleeping.</summary>
internal static unsafe class Clocks
{
    public const int RealTime = 0;

    private const int RealTimeCoarse = 5;
    private const int AbsoluteTime = 1;
    private const long NanosecondsPerTick = 100;
    private const double Percent = 100;

    /// <summary>Converts a moment on one of the C clocks to a deadline for the nucleus.</summary>
    public static long ToDeadline(int clock, TimeSpecification* moment) => moment->TotalNanoseconds - (IsRealTime(clock) ? WallClock() - Gate.Now : 0);

    private static bool IsRealTime(int clock) => clock is RealTime or RealTimeCoarse;

    private static long WallClock() => Gate.Call(NucleusCall.ReadWallClock);

    private static int SleepUntil(long deadline)
    {
        int unchanging = 0;
        while (Gate.Wait(ref unchanging, 0, deadline))
        {
            // A wake-up that was meant for an earlier owner of this stack address.
        }

        return 0;
    }

    [RuntimeExport("plug_clock_gettime")]
    public static int Read(int clock, TimeSpecification* time)
    {
        *time = new TimeSpecification(IsRealTime(clock) ? WallClock() : Gate.Now);
        return 0;
    }

    [RuntimeExport("plug_gettimeofday")]
    public static int ReadTimeOfDay(long* secondsAndMicroseconds)
    {
        long now = WallClock();
        secondsAndMicroseconds[0] = now / Limits.NanosecondsPerSecond;
        secondsAndMicroseconds[1] = now % Limits.NanosecondsPerSecond / Limits.NanosecondsPerMicrosecond;
        return 0;
    }

    [RuntimeExport("plug_nanosleep")]
    public static int Sleep(TimeSpecification* duration) => SleepUntil(Gate.Now + duration->TotalNanoseconds);

    [RuntimeExport("plug_clock_nanosleep")]
    public static int SleepOnClock(int clock, int flags, TimeSpecification* time) => flags == AbsoluteTime ? SleepUntil(ToDeadline(clock, time)) : Sleep(time);

    [RuntimeExport("plug_SystemNative_GetTimestamp")]
    public static long Timestamp() => Gate.Now;

    [RuntimeExport("plug_SystemNative_GetLowResolutionTimestamp")]
    public static long Milliseconds() => Gate.Now / Limits.NanosecondsPerMillisecond;

    [RuntimeExport("plug_SystemNative_GetSystemTimeAsTicks")]
    public static long TicksSince1970() => WallClock() / NanosecondsPerTick;

    /// <summary>The share of one CPU that the program has used since the previous reading. All its time counts as user time.</summary>
    [RuntimeExport("plug_SystemNative_GetCpuUtilization")]
    public static double CpuUtilization(CpuReading* previous)
    {
        var current = new CpuReading { Time = Gate.Now, UserTime = Gate.Status.CpuTime };
        double share = current.Time > previous->Time ? Percent * (current.UserTime - previous->UserTime) / (current.Time - previous->Time) : 0;
        *previous = current;
        return share;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct CpuReading
    {
        public long Time;
        public long KernelTime;
        public long UserTime;
    }
}
