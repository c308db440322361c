namespace CosmosKernel.Shell.Commands.General;

internal sealed class DateCommand() : Command("date", "Print the date and the time")
{
    private static readonly CommandOption Iso = new('I', "iso", "Print them as ISO 8601");

    public override IReadOnlyList<CommandOption> Options => [Iso];

    public override string Details => "The time is that of the machine's clock, whose time zone the system does not know.";

    public override int Run(CommandContext context)
    {
        context.Out.WriteLine(DateTime.UtcNow.ToString(context.Has(Iso) ? "s" : "dddd yyyy-MM-dd HH:mm:ss"));
        return 0;
    }
}
