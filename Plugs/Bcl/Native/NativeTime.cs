using System.Runtime.CompilerServices;

namespace CosmosKernel.Bcl.Native;

/// <summary>System.Native's <c>TimeSpec</c>.</summary>
internal readonly record struct NativeTime(long Seconds, long Nanoseconds)
{
    /// <summary>Units of 100 ns since 1970.</summary>
    public long Ticks => (Seconds * TimeSpan.TicksPerSecond) + (Nanoseconds / TimeSpan.NanosecondsPerTick);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeTime FromTicks(long ticks) =>
        new(ticks / TimeSpan.TicksPerSecond, ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick);
}
