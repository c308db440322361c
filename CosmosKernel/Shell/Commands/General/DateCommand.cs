using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Settings;

namespace CosmosKernel.Shell.Commands.General;

/// <param name="setClock">Sets the machine's clock.</param>
internal sealed class DateCommand(Action<DateTimeOffset> setClock) : Command("date", "Print or set the date and the time zone")
{
    private static readonly CommandOption Set = new('s', "set", "Set the clock, as in \"2025-12-31 23:59\" or 23:59", "TIME");
    private static readonly CommandOption Zone = new('z', "zone", "Set the time zone, such as Europe/Berlin or UTC", "ZONE");
    private static readonly CommandOption Date = new('d', "date", "Print this time, such as @0, yesterday or \"3 days ago\"", "TIME");
    private static readonly CommandOption Reference = new('r', "reference", "Print when this file was changed", "FILE");
    private static readonly CommandOption Universal = new('u', "utc", "In UTC");
    private static readonly CommandOption Iso = new('I', "iso", "As ISO 8601") { OtherName = "iso-8601", IsValueOptional = true };
    private static readonly CommandOption Mail = new('R', "rfc-email", "As in mail and HTTP");

    public override string Arguments => "[+FORMAT]";

    public override IReadOnlyList<CommandOption> Options => [Set, Zone, Date, Reference, Universal, Iso, Mail];

    public override string Details => """
        A format has fields such as %Y %m %d %H %M %S, %F for the date, %T for the time and %s for seconds: date '+%F %T'
        The clock runs in UTC. The zone is kept across boots, and $TZ takes its place.
        """;

    public override int Run(CommandContext context)
    {
        string? format = context.Arguments switch
        {
            [] => null,
            [['+', .. string fields]] => fields,
            _ => throw new UsageException($"a format starts with +; to set the clock, type: date -s '{context.Arguments[0]}'"),
        };
        if (context.Value(Zone) is { } name)
        {
            string known = Zones.Find(name).Id;
            context.Keep(KeptSettings.Zone, known == TimeZoneInfo.Utc.Id ? null : known);
        }

        TimeZoneInfo zone = context.Has(Universal) ? TimeZoneInfo.Utc : Zones.Of(context.Scope);
        DateTimeOffset time = TimeZoneInfo.ConvertTime(TimeOf(context, zone), zone);
        if (context.Has(Set))
        {
            SetClock(time);
        }

        context.Out.WriteLine(DateFormat.Apply(format ?? UsualFormat(context, zone), time, zone));
        return ExitStatus.Success;
    }

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => [];

    private static DateTimeOffset TimeOf(CommandContext context, TimeZoneInfo zone)
    {
        if (context.Value(Reference) is { } name)
        {
            Files.Operand file = Files.Operand.Resolve(context, name);
            return file.Exists ? file.Info.LastWriteTimeUtc : throw new CommandException($"{name}: no such file or directory");
        }

        return (context.Value(Set) ?? context.Value(Date)) is { } text ? TypedTime.Parse(text, zone) : DateTimeOffset.UtcNow;
    }

    private static string UsualFormat(CommandContext context, TimeZoneInfo zone)
    {
        bool hasZone = zone.Id != TimeZoneInfo.Utc.Id;
        return context.Value(Iso) switch
        {
            _ when context.Has(Mail) => "%a, %d %b %Y %T %z",
            _ when !context.Has(Iso) => hasZone ? "%A %F %T %Z" : "%A %F %T",
            null => hasZone ? "%FT%T%:z" : "%FT%T",
            "d" or "date" => "%F",
            "m" or "minutes" => "%FT%R%:z",
            "s" or "seconds" => "%FT%T%:z",
            string other => throw new UsageException($"-I takes date, minutes or seconds, not '{other}'"),
        };
    }

    private void SetClock(DateTimeOffset time)
    {
        try
        {
            setClock(time);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new CommandException($"the clock cannot hold the year {time.Year}");
        }
        catch (InvalidOperationException error)
        {
            throw new CommandException(Failures.AsClause(error.Message));
        }
    }
}
