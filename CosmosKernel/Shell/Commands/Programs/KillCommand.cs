using CosmosKernel.Abi;
using CosmosKernel.Processes;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Programs;

internal sealed class KillCommand() : Command("kill", "End processes or jobs")
{
    private static readonly CommandOption Ask = new('t', "terminate", "Send SIGTERM, which a program may catch to tidy up");

    public override string Group => ProgramFinder.HelpGroup;

    public override string Arguments => "PID...";

    public override IReadOnlyList<CommandOption> Options => [Ask];

    public override string Details => """
        'ps' shows the numbers of processes. %1 means job 1 and all of its programs.
        A process ends at once, whether it spins or waits, and is gone when the command returns.
        """;

    public static UserProcess FindProcess(string id) =>
        (int.TryParse(id, out int number) ? ProcessList.Find(number) : null) ?? throw new CommandException($"there is no process {id}");

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => ProcessList.All.Select(process => $"{process.Id}");

    public override int Run(CommandContext context)
    {
        int status = ExitStatus.Success;
        foreach (string target in context.Arguments)
        {
            try
            {
                End(context, target);
            }
            catch (CommandException error)
            {
                context.Scope.Report(Name, error.Message);
                status = ExitStatus.Failure;
            }
        }

        return status;
    }

    private static void End(CommandContext context, string target)
    {
        if (target.StartsWith('%'))
        {
            context.Scope.Shell.Jobs.Get(target).Cancel();
            return;
        }

        UserProcess process = FindProcess(target);
        process.Send(context.Has(Ask) ? Signal.Terminate : Signal.Kill);
        if (!context.Has(Ask))
        {
            process.Group.WaitFor(process, context.Cancellation);
        }
    }
}
