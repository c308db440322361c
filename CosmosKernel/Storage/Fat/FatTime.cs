namespace CosmosKernel.Storage.Fat;

/// <summary>A time from 1980 to 2107, in steps of two seconds. FAT knows no time zone; here it is UTC.</summary>
internal readonly record struct FatTime(ushort Time, ushort Date)
{
    public const int SecondsPerStep = 2;

    private const int FirstYear = 1980;
    private const int LastYear = 2107;

    public static FatTime From(DateTime time)
    {
        (int year, int month, int day) = time;
        return year < FirstYear ? From(new DateTime(FirstYear, 1, 1))
            : year > LastYear ? From(new DateTime(LastYear, 12, 31, 23, 59, 59))
            : new FatTime((ushort)((time.Hour << 11) | (time.Minute << 5) | (time.Second / SecondsPerStep)), (ushort)(((year - FirstYear) << 9) | (month << 5) | day));
    }

    /// <summary>Fields that are out of range run over into the next, as any bits must give some time.</summary>
    public DateTime ToDateTime() =>
        new DateTime(FirstYear + (Date >> 9), Math.Clamp((Date >> 5) & 0xF, 1, 12), 1, 0, 0, 0, DateTimeKind.Utc)
        + new TimeSpan(Math.Max((Date & 0x1F) - 1, 0), Time >> 11, (Time >> 5) & 0x3F, (Time & 0x1F) * SecondsPerStep);
}
