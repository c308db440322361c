namespace Cosmos.HAL;

/// <summary>The time of the machine's clock.</summary>
public static class RTC
{
    private const int YearsInCentury = 100;

    public static byte Second => (byte)DateTime.UtcNow.Second;

    public static byte Minute => (byte)DateTime.UtcNow.Minute;

    public static byte Hour => (byte)DateTime.UtcNow.Hour;

    /// <summary>1 is Sunday.</summary>
    public static byte DayOfTheWeek => (byte)(DateTime.UtcNow.DayOfWeek + 1);

    public static byte DayOfTheMonth => (byte)DateTime.UtcNow.Day;

    public static byte Month => (byte)DateTime.UtcNow.Month;

    /// <summary>The last two digits.</summary>
    public static byte Year => (byte)(DateTime.UtcNow.Year % YearsInCentury);

    public static byte Century => (byte)(DateTime.UtcNow.Year / YearsInCentury);
}
