using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl;

/// <summary>The time zone database is on the boot disc, where the class library reads a zone when it is first used.</summary>
[Plug(typeof(TimeZoneInfo))]
internal static class TimeZonePlug
{
    public static string GetTimeZoneDirectory() =>
        Environment.GetEnvironmentVariable("TZDIR") is { Length: > 0 } folder ? folder.TrimEnd('/') + '/' : "/cdrom/boot/zoneinfo/";
}
