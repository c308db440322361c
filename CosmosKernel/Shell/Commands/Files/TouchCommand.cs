using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class TouchCommand() : FileCommand("touch", "Make empty files, or set their time")
{
    private static readonly TimeSpan CoarsestStep = TimeSpan.FromSeconds(2);

    private static readonly CommandOption NoCreate = new('c', "no-create", "Pass over files that do not exist");
    private static readonly CommandOption Date = new('d', "date", "Use this time, such as \"2025-12-31 23:59\"", "TIME");
    private static readonly CommandOption Reference = new('r', "reference", "Use this file's time", "FILE");

    public override string Arguments => "FILE...";

    public override IReadOnlyList<CommandOption> Options => [NoCreate, Date, Reference, CommandOption.FromHabit('m', "modified")];

    protected override void Run(CommandContext context, FileWork work)
    {
        DateTime time = TimeOf(context);
        work.ForEach(context.Arguments, file =>
        {
            if (!file.Exists && context.Has(NoCreate))
            {
                return;
            }

            if (!file.Exists && !file.EndsWithSeparator)
            {
                File.OpenHandle(file.Path, FileMode.OpenOrCreate, FileAccess.Write).Dispose();
            }

            File.SetLastWriteTimeUtc(file.Require().Path, time);
            if (context.Has(Date) && File.GetLastWriteTimeUtc(file.Path) is var kept && (kept - time).Duration() > CoarsestStep)
            {
                throw new CommandException($"the volume cannot keep that time, so it is now {kept:yyyy-MM-dd HH:mm}");
            }
        });
    }

    private static DateTime TimeOf(CommandContext context)
    {
        if (context.Value(Reference) is { } name)
        {
            Operand other = Operand.Resolve(context, name);
            return other.Exists ? other.Info.LastWriteTimeUtc : throw new CommandException($"{name}: no such file or directory");
        }

        return context.Value(Date) is { } text ? TypedTime.Parse(text, Settings.Zones.Of(context.Scope)).UtcDateTime : DateTime.UtcNow;
    }
}
