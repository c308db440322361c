using System.Globalization;
using System.Text;

namespace CosmosKernel.Shell.Display;

/// <summary>The percent fields of <c>date +FORMAT</c>. One that is not known stays as it is.</summary>
internal static class DateFormat
{
    private const int NanosecondsPerTick = 100;
    private const int YearsInCentury = 100;
    private const int Sunday = 7;

    public static string Apply(string format, DateTimeOffset time, TimeZoneInfo zone)
    {
        var text = new StringBuilder();
        for (int index = 0; index < format.Length; index++)
        {
            int start = index;
            char flag = format.AsSpan(index) is ['%', '-' or '_' or '^' or ':' or '3' or '6', _, ..] ? format[++index] : ' ';
            string? field = format[start] == '%' && index + 1 < format.Length ? Field(format[++index], time, zone) : null;
            text.Append(field is null ? format[start..(index + 1)] : Shape(field, flag, time));
        }

        return text.ToString();
    }

    private static string Shape(string field, char flag, DateTimeOffset time) => flag switch
    {
        '-' => field.TrimStart('0', ' ').PadLeft(1, '0'),
        '_' => field.TrimStart('0', ' ').PadLeft(1, '0').PadLeft(field.Length),
        '^' => field.ToUpperInvariant(),
        ':' => $"{time:zzz}",
        '3' or '6' => field[..Math.Min(flag - '0', field.Length)],
        _ => field,
    };

    private static string? Field(char letter, DateTimeOffset time, TimeZoneInfo zone) => letter switch
    {
        'Y' => $"{time:yyyy}",
        'y' => $"{time:yy}",
        'C' => $"{time.Year / YearsInCentury:00}",
        'm' => $"{time:MM}",
        'd' => $"{time:dd}",
        'e' => $"{time.Day,2}",
        'j' => $"{time.DayOfYear:000}",
        'H' => $"{time:HH}",
        'k' => $"{time.Hour,2}",
        'I' => $"{time:hh}",
        'p' => $"{time:tt}",
        'M' => $"{time:mm}",
        'S' => $"{time:ss}",
        'N' => $"{time.Ticks % TimeSpan.TicksPerSecond * NanosecondsPerTick:000000000}",
        's' => $"{time.ToUnixTimeSeconds()}",
        'a' => $"{time:ddd}",
        'A' => $"{time:dddd}",
        'b' or 'h' => $"{time:MMM}",
        'B' => $"{time:MMMM}",
        'u' => $"{(time.DayOfWeek == DayOfWeek.Sunday ? Sunday : (int)time.DayOfWeek)}",
        'w' => $"{(int)time.DayOfWeek}",
        'V' => $"{ISOWeek.GetWeekOfYear(time.DateTime):00}",
        'G' => $"{ISOWeek.GetYear(time.DateTime)}",
        'z' => $"{time:zzz}".Replace(":", ""),
        'Z' => zone.Id == TimeZoneInfo.Utc.Id ? zone.Id : zone.IsDaylightSavingTime(time) ? zone.DaylightName : zone.StandardName,
        'F' => Apply("%Y-%m-%d", time, zone),
        'D' or 'x' => Apply("%m/%d/%y", time, zone),
        'T' or 'X' => Apply("%H:%M:%S", time, zone),
        'R' => Apply("%H:%M", time, zone),
        'r' => Apply("%I:%M:%S %p", time, zone),
        'c' => Apply("%a %b %e %T %Y", time, zone),
        'n' => "\n",
        't' => "\t",
        '%' => "%",
        _ => null,
    };
}
