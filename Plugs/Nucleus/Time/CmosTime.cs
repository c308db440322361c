namespace CosmosKernel.Nucleus.Time;

/// <summary>The time registers of an MC146818 clock, as read.</summary>
internal struct CmosTime
{
    public const byte TwentyFourHours = 1 << 1;
    public const byte Binary = 1 << 2;

    public byte Second, Minute, Hour, Day, Month, Year, Century, Format;

    private const byte Afternoon = 0x80;
    private const int DefaultCentury = 20;
    private const int DaysFromYear0To1970 = 719_468;

    /// <summary>Returns 0 for registers that hold no date.</summary>
    public readonly long ToSecondsSince1970()
    {
        int hour = Decode((byte)(Hour & ~Afternoon));
        if ((Format & TwentyFourHours) == 0)
        {
            hour = (hour % 12) + ((Hour & Afternoon) != 0 ? 12 : 0);
        }

        // The century is BCD in any format, and not every machine keeps one.
        int century = FromBcd(Century) is >= 19 and <= 21 ? FromBcd(Century) : DefaultCentury;
        (int year, int month, int day, int minute, int second) = (Decode(Year), Decode(Month), Decode(Day), Decode(Minute), Decode(Second));
        if (year > 99 || month is < 1 or > 12 || day is < 1 or > 31 || hour > 23 || minute > 59 || second > 59)
        {
            return 0;
        }

        return Math.Max(0, (((((DaysSince1970((century * 100) + year, month, day) * 24) + hour) * 60) + minute) * 60) + second);
    }

    // In years that begin with March, the leap day is the last, and five months always have 153 days.
    private static long DaysSince1970(int year, int month, int day)
    {
        int years = month > 2 ? year : year - 1;
        int months = (month + 9) % 12;
        return (365L * years) + (years / 4) - (years / 100) + (years / 400) + (((153 * months) + 2) / 5) + (day - 1) - DaysFromYear0To1970;
    }

    private static int FromBcd(byte value) => ((value >> 4) * 10) + (value & 0xF);

    private readonly int Decode(byte value) => (Format & Binary) != 0 ? value : FromBcd(value);
}
