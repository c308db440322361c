using System.Globalization;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

internal sealed class TouchCommand() : FileCommand("touch", "Make empty files, or set their time")
{
    private static readonly TimeSpan CoarsestStep = TimeSpan.FromSeconds(2);

    private static readonly CommandOption NoCreate = new('c', "no-create", "Pass over files that do not exist");
    private static readonly CommandOption Date = new('d', "date", "Use this time, such as \"2025-12-31 23:59\"", "TIME");

    public override string Arguments => "FILE...";

    public override IReadOnlyList<CommandOption> Options => [NoCreate, Date];

    protected override void Run(CommandContext context, FileWork work)
    {
        DateTime time = context.Value(Date) is { } text ? Parse(text) : DateTime.UtcNow;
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

    /// <summary>Only the ISO order is taken, since 01/02/2025 means two different days.</summary>
    private static DateTime Parse(string text) => DateTime.TryParseExact(
        text.Trim().Replace('T', ' ').TrimEnd('Z'),
        ["yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss"],
        CultureInfo.InvariantCulture,
        DateTimeStyles.None,
        out DateTime time)
        ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
        : throw new UsageException($"'{text}' is not a time like \"2025-12-31 23:59\"");
}
