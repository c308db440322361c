using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Settings;

/// <summary>The time zone in which commands show and take times.</summary>
internal static class Zones
{
    public const string Variable = "TZ";

    /// <summary>A zone that is not known, or cannot be read now, is named, and UTC takes its place.</summary>
    public static TimeZoneInfo Of(Scope scope)
    {
        if ((scope.State.Variables[Variable] ?? scope.Shell.Settings[KeptSettings.Zone]) is not { Length: > 0 } name)
        {
            return TimeZoneInfo.Utc;
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            scope.Report(Scope.ShellName, $"the time zone '{name}' was not found, so times are UTC");
        }

        return zone ?? TimeZoneInfo.Utc;
    }

    public static TimeZoneInfo Find(string name) => TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone)
        ? zone
        : throw new CommandException($"there is no time zone '{name}'; /cdrom/boot/zoneinfo has names such as Europe/Berlin");
}
