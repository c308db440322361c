namespace CosmosKernel.Platform.Files.Native;

/// <summary>System.Native's <c>TimeSpec</c>.</summary>
internal readonly record struct NativeTime(long Seconds, long Nanoseconds)
{
    public static NativeTime From(DateTime time) =>
        new((time.Ticks / TimeSpan.TicksPerSecond) - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond), time.Ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick);

    public DateTime ToDateTime() => DateTimeOffset.FromUnixTimeSeconds(Seconds).UtcDateTime.AddTicks(Nanoseconds / TimeSpan.NanosecondsPerTick);
}
