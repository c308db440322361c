namespace CosmosKernel.Shell.Commands.General;

internal sealed class WorkingDirectoryCommand() : Command("pwd", "Print the working directory")
{
    public override string Group => "Files";

    public override IReadOnlyList<CommandOption> Options => [CommandOption.FromHabit('P', "physical")];

    public override int Run(CommandContext context)
    {
        context.Out.WriteLine(context.Paint(context.WorkingDirectory, Tint.None));
        return 0;
    }
}
