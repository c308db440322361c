using System.Runtime.InteropServices;

namespace CosmosKernel.Runtime.Time;

/// <summary><c>struct timespec</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct TimeSpecification(long totalNanoseconds)
{
    // About a century: far enough to mean never, and near enough that sums of two cannot overflow.
    private const long MaxSeconds = 1L << 32;

    private readonly long _seconds = totalNanoseconds / Limits.NanosecondsPerSecond;
    private readonly long _nanoseconds = totalNanoseconds % Limits.NanosecondsPerSecond;

    public long TotalNanoseconds => (Math.Min(_seconds, MaxSeconds) * Limits.NanosecondsPerSecond) + _nanoseconds;
}
