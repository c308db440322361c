using System.Globalization;

namespace CosmosKernel.Shell.Running;

/// <summary>Times as the user types them. Only the ISO order is taken, since 01/02/2025 means two different days.</summary>
internal static class TypedTime
{
    private const int DaysInWeek = 7;

    private static readonly string[] Forms = ["yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss"];
    private static readonly string[] FormsWithOffset = ["yyyy-M-d H:mmzzz", "yyyy-M-d H:mm:sszzz", "yyyy-M-d H:mm:ss zzz"];

    public static DateTimeOffset Parse(string typed, TimeZoneInfo zone)
    {
        try
        {
            return ParseRelative(typed.Split(' ', StringSplitOptions.RemoveEmptyEntries)) ?? ParseAbsolute(typed.Trim(), zone)
                ?? throw new UsageException($"'{typed}' is not a time like \"2025-12-31 23:59\"");
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw new UsageException($"'{typed}' is too far away");
        }
    }

    private static DateTimeOffset? ParseRelative(string[] words) => words switch
    {
        ["now" or "today"] => DateTimeOffset.UtcNow,
        ["yesterday"] => DateTimeOffset.UtcNow.AddDays(-1),
        ["tomorrow"] => DateTimeOffset.UtcNow.AddDays(1),
        [['@', .. string digits]] when long.TryParse(digits, out long seconds) => DateTimeOffset.FromUnixTimeSeconds(seconds),
        [string digits, string unit] when int.TryParse(digits, out int count) => FromNow(count, unit),
        [string digits, string unit, "ago"] when int.TryParse(digits, out int count) => FromNow(-count, unit),
        _ => null,
    };

    private static DateTimeOffset? FromNow(int count, string unit) => unit.TrimEnd('s') switch
    {
        "second" => DateTimeOffset.UtcNow.AddSeconds(count),
        "minute" => DateTimeOffset.UtcNow.AddMinutes(count),
        "hour" => DateTimeOffset.UtcNow.AddHours(count),
        "day" => DateTimeOffset.UtcNow.AddDays(count),
        "week" => DateTimeOffset.UtcNow.AddDays((double)count * DaysInWeek),
        "month" => DateTimeOffset.UtcNow.AddMonths(count),
        "year" => DateTimeOffset.UtcNow.AddYears(count),
        _ => null,
    };

    private static DateTimeOffset? ParseAbsolute(string typed, TimeZoneInfo zone)
    {
        string text = typed.Replace(" UTC", "Z").Replace('T', ' ');
        zone = text.EndsWith('Z') ? TimeZoneInfo.Utc : zone;
        text = text.TrimEnd('Z');
        text = text.Contains('-') ? text : $"{TimeZoneInfo.ConvertTime(DateTimeOffset.UtcNow, zone):yyyy-MM-dd} {text}";
        if (DateTimeOffset.TryParseExact(
            text, FormsWithOffset, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTimeOffset exact))
        {
            return exact;
        }

        if (!DateTime.TryParseExact(text, Forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime time) || typed.Length == 0)
        {
            return null;
        }

        return zone.IsInvalidTime(time)
            ? throw new CommandException($"there is no {typed} in {zone.Id}, whose clocks skip that hour")
            : new(time, zone.GetUtcOffset(time));
    }
}
