using System.Diagnostics;

namespace Differential;

internal static class Zones
{
    public static readonly DateTime Summer = new(2024, 7, 1, 12, 0, 0, DateTimeKind.Utc);

    public static void Run()
    {
        Check("half-hour", () => Zone("Asia/Kolkata").GetUtcOffset(Summer));
        Check("three-names", () => Zone("America/Argentina/Buenos_Aires").GetUtcOffset(Summer));
        Check("plus-sign", () => Zone("Etc/GMT+5").GetUtcOffset(Summer));
        Check("minus-sign", () => Zone("Etc/GMT-5").GetUtcOffset(Summer));
        Check("far-future", () => Zone("America/New_York").IsDaylightSavingTime(Summer.AddYears(100)));
        Check("skipped-hour", () => Zone("Europe/London").IsInvalidTime(new DateTime(2024, 3, 31, 1, 30, 0)));
        Check("unknown", () => Zone("Europe/Atlantis"));
        Check("variable", () => OffsetWith("Australia/Sydney"));
        Check("variable-unknown", () => OffsetWith("Europe/Atlantis"));
    }

    private static TimeZoneInfo Zone(string id) => TimeZoneInfo.FindSystemTimeZoneById(id);

    private static string OffsetWith(string zone)
    {
        ProcessStartInfo child = Child.Describe("offset");
        child.Environment["TZ"] = zone;
        return Child.Finish(child).Output;
    }
}
