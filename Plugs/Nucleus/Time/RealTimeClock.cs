namespace CosmosKernel.Nucleus.Time;

/// <summary>The CMOS clock. After boot, the caller needs a <see cref="CmosAccess"/>.</summary>
internal static class RealTimeClock
{
    private const byte UpdateInProgress = 0x80;
    private const byte StopUpdates = 0x80;
    private const int MaxAttempts = 10_000;

    private static bool IsUpdating => (CmosAccess.Read(CmosRegister.Status) & UpdateInProgress) != 0;

    /// <summary>At boot. Returns 0 if it gives no date.</summary>
    public static long ReadSecondsSince1970()
    {
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            if (TryRead(out CmosTime time))
            {
                return time.ToSecondsSince1970();
            }
        }

        Log.Write(Line.Of("clock: the CMOS clock gives no date, so time begins in 1970"u8));
        return 0;
    }

    /// <summary>Fails if the registers hold no date, or the clock ticks between two of them.</summary>
    public static bool TryRead(out CmosTime time)
    {
        time = default;
        if (IsUpdating)
        {
            return false;
        }

        time.Second = CmosAccess.Read(CmosRegister.Second);
        time.Minute = CmosAccess.Read(CmosRegister.Minute);
        time.Hour = CmosAccess.Read(CmosRegister.Hour);
        time.Day = CmosAccess.Read(CmosRegister.Day);
        time.Month = CmosAccess.Read(CmosRegister.Month);
        time.Year = CmosAccess.Read(CmosRegister.Year);
        time.Century = CmosAccess.Read(CmosRegister.Century);
        time.Format = CmosAccess.Read(CmosRegister.Format);
        return !IsUpdating && CmosAccess.Read(CmosRegister.Second) == time.Second && time.ToSecondsSince1970() != 0;
    }

    /// <summary>Fails, and changes nothing, for a date that this clock would read back as another.</summary>
    public static bool TryWrite(long secondsSince1970)
    {
        byte format = (byte)(CmosAccess.Read(CmosRegister.Format) & ~StopUpdates);
        var time = CmosTime.From(secondsSince1970, format);

        // Where that byte holds no century, it may be the firmware's for something else.
        byte century = CmosAccess.Read(CmosRegister.Century);
        time.Century = CmosTime.IsCentury(century) ? time.Century : century;
        if (time.ToSecondsSince1970() != secondsSince1970)
        {
            return false;
        }

        CmosAccess.Write(CmosRegister.Format, (byte)(format | StopUpdates));
        CmosAccess.Write(CmosRegister.Second, time.Second);
        CmosAccess.Write(CmosRegister.Minute, time.Minute);
        CmosAccess.Write(CmosRegister.Hour, time.Hour);
        CmosAccess.Write(CmosRegister.Weekday, time.Weekday);
        CmosAccess.Write(CmosRegister.Day, time.Day);
        CmosAccess.Write(CmosRegister.Month, time.Month);
        CmosAccess.Write(CmosRegister.Year, time.Year);
        CmosAccess.Write(CmosRegister.Century, time.Century);
        CmosAccess.Write(CmosRegister.Format, format);
        return true;
    }
}
