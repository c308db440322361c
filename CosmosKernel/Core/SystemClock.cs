using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>The date, which <see cref="DateTime.UtcNow"/> reads.</summary>
public static class SystemClock
{
    private const int FirstYear = 1970;
    private const int LastYear = 2199;

    /// <summary>
    /// Sets the date for the kernel and all programs, and in the CMOS clock, as UTC. Sleeps and time-outs are not affected.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The CMOS clock cannot hold the date. All hold the years 2000 to 2099, and one that keeps the century holds 1970 to 2199.
    /// </exception>
    /// <exception cref="InvalidOperationException">A program has been granted the CMOS's ports, or a driver is using them.</exception>
    public static void Set(DateTimeOffset now)
    {
        long result = (long)NucleusError.InvalidArgument;
        if (now.UtcDateTime.Year is >= FirstYear and <= LastYear)
        {
            result = NucleusGate.Call(NucleusCall.SetWallClock, (now - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick);
        }

        switch ((NucleusError)result)
        {
            case NucleusError.InvalidArgument:
                throw new ArgumentOutOfRangeException(nameof(now), now, "The CMOS clock cannot hold that date.");
            case NucleusError.Conflict:
                throw new InvalidOperationException("Cannot set the date: a program or a driver is using the CMOS clock's ports.");
        }
    }
}
