namespace CosmosKernel.Nucleus.Time;

/// <summary>The time registers of an MC146818 clock.</summary>
internal struct CmosTime
{
    public const byte TwentyFourHours = 1 << 1;
    public const byte Binary = 1 << 2;

    public byte Second, Minute, Hour, Weekday, Day, Month, Year, Century, Format;

    private const byte Afternoon = 0x80;
    private const int DefaultCentury = 20;
    private const int DaysFromYear0To1970 = 719_468;
    private const int SecondsPerMinute = 60;
    private const int SecondsPerHour = 3600;
    private const int SecondsPerDay = 24 * SecondsPerHour;

    // The clock counts from Sunday as 1, and 1970 began on a Thursday.
    private const int DaysFromSundayTo1970 = 4;

    /// <summary>The century is BCD in any format, and not every machine keeps one.</summary>
    public static bool IsCentury(byte value) => FromBcd(value) is >= 19 and <= 21;

    public static CmosTime From(long secondsSince1970, byte format)
    {
        long days = secondsSince1970 / SecondsPerDay;
        int year = 1970 + (int)(days / 366);
        while (DaysSince1970(year + 1, 1, 1) <= days)
        {
            year++;
        }

        int month = 12;
        while (DaysSince1970(year, month, 1) > days)
        {
            month--;
        }

        int seconds = (int)(secondsSince1970 % SecondsPerDay);
        var time = new CmosTime { Format = format, Century = ToBcd(year / 100) };
        time.Second = time.Encode(seconds % SecondsPerMinute);
        time.Minute = time.Encode(seconds % SecondsPerHour / SecondsPerMinute);
        time.Hour = time.EncodeHour(seconds / SecondsPerHour);
        time.Weekday = time.Encode((int)((days + DaysFromSundayTo1970) % 7) + 1);
        time.Day = time.Encode((int)(days - DaysSince1970(year, month, 1)) + 1);
        time.Month = time.Encode(month);
        time.Year = time.Encode(year % 100);
        return time;
    }

    /// <summary>Returns 0 for registers that hold no date.</summary>
    public readonly long ToSecondsSince1970()
    {
        int hour = Decode((byte)(Hour & ~Afternoon));
        if ((Format & TwentyFourHours) == 0)
        {
            hour = (hour % 12) + ((Hour & Afternoon) != 0 ? 12 : 0);
        }

        int century = IsCentury(Century) ? FromBcd(Century) : DefaultCentury;
        (int year, int month, int day) = (Decode(Year), Decode(Month), Decode(Day));
        (int minute, int second) = (Decode(Minute), Decode(Second));
        if (year > 99 || month is < 1 or > 12 || day is < 1 or > 31 || hour > 23 || minute > 59 || second > 59)
        {
            return 0;
        }

        long days = DaysSince1970((century * 100) + year, month, day);
        return Math.Max(0, (days * SecondsPerDay) + (hour * SecondsPerHour) + (minute * SecondsPerMinute) + second);
    }

    // In years that begin with March, the leap day is the last, and five months always have 153 days.
    private static long DaysSince1970(int year, int month, int day)
    {
        int years = month > 2 ? year : year - 1;
        int months = (month + 9) % 12;
        return (365L * years) + (years / 4) - (years / 100) + (years / 400) + (((153 * months) + 2) / 5) + (day - 1) - DaysFromYear0To1970;
    }

    private static int FromBcd(byte value) => ((value >> 4) * 10) + (value & 0xF);

    private static byte ToBcd(int value) => (byte)(((value / 10) << 4) | (value % 10));

    private readonly int Decode(byte value) => (Format & Binary) != 0 ? value : FromBcd(value);

    private readonly byte Encode(int value) => (Format & Binary) != 0 ? (byte)value : ToBcd(value);

    private readonly byte EncodeHour(int hour) =>
        (Format & TwentyFourHours) != 0 ? Encode(hour) : (byte)(Encode(((hour + 11) % 12) + 1) | (hour >= 12 ? Afternoon : 0));
}
