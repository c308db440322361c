namespace CosmosKernel.Nucleus.Time;

/// <summary>The CMOS clock. It is read once, at boot, which leaves its ports free for programs.</summary>
internal static class RealTimeClock
{
    private const ushort IndexPort = 0x70;
    private const ushort DataPort = 0x71;
    private const byte UpdateInProgress = 0x80;
    private const int MaxAttempts = 10_000;

    private enum Register : byte
    {
        Second = 0,
        Minute = 2,
        Hour = 4,
        Day = 7,
        Month = 8,
        Year = 9,
        Status = 10,
        Format = 11,
        Century = 0x32,
    }

    /// <summary>Reads until two readings agree, since the clock may tick between two registers.</summary>
    public static long ReadSecondsSince1970()
    {
        long previous = -1;
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            if ((Read(Register.Status) & UpdateInProgress) != 0)
            {
                continue;
            }

            long seconds = new CmosTime
            {
                Second = Read(Register.Second),
                Minute = Read(Register.Minute),
                Hour = Read(Register.Hour),
                Day = Read(Register.Day),
                Month = Read(Register.Month),
                Year = Read(Register.Year),
                Century = Read(Register.Century),
                Format = Read(Register.Format),
            }.ToSecondsSince1970();
            if (seconds == previous && seconds != 0)
            {
                return seconds;
            }

            previous = seconds;
        }

        Log.Write(Line.Of("clock: the CMOS clock gives no date, so time begins in 1970"u8));
        return 0;
    }

    private static byte Read(Register register)
    {
        Instructions.WritePort8(IndexPort, (byte)register);
        return Instructions.ReadPort8(DataPort);
    }
}
