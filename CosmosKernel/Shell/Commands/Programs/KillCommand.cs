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
        'kill -15 PID' sends the signal with that number.
        """;

    public static UserProcess FindProcess(string id) =>
        (int.TryParse(id, out int number) ? ProcessList.Find(number) : null) ?? throw new CommandException($"there is no process {id}");

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => ProcessList.All.Select(process => $"{process.Id}");

    public override int Run(CommandContext context)
    {
        (Signal signal, IReadOnlyList<string> targets) = Parse(context);
        int status = ExitStatus.Success;
        foreach (string target in targets)
        {
            try
            {
                End(context, target, signal);
            }
            catch (CommandException error)
            {
                context.Scope.Report(Name, error.Message);
                status = ExitStatus.Failure;
            }
        }

        return status;
    }

    private static (Signal Signal, IReadOnlyList<string> Targets) Parse(CommandContext context)
    {
        Signal signal = context.Has(Ask) ? Signal.Terminate : Signal.Kill;
        IReadOnlyList<string> targets = context.Arguments;
        if (targets[0] is ['-', .. string digits] && !context.Has(Ask))
        {
            bool isSignal = uint.TryParse(digits, out uint number) && number <= (uint)Signal.Highest;
            signal = isSignal ? (Signal)number : throw new UsageException($"there is no signal {digits}");
            targets = [.. targets.Skip(1)];
        }

        return targets.Count > 0 && !targets.Any(target => target.StartsWith('-'))
            ? (signal, targets)
            : throw new UsageException("give one signal at most, and then the processes");
    }

    private static void End(CommandContext context, string target, Signal signal)
    {
        if (target.StartsWith('%'))
        {
            End(context.Scope.Shell.Jobs.Get(target), signal);
            return;
        }

        UserProcess process = FindProcess(target);
        process.Send(signal);
        if (signal == Signal.Kill)
        {
            process.Group.WaitFor(process, context.Cancellation);
        }
    }

    // Only a program can catch a signal. A job that runs none just now is cancelled.
    private static void End(Job job, Signal signal)
    {
        UserProcess[] programs = [.. ProcessList.All.Where(process => process.Group.Job == job.Cancellation)];
        if (signal != Signal.Kill && programs.Length > 0)
        {
            Array.ForEach(programs, program => program.Send(signal));
        }
        else if (signal != Signal.None)
        {
            job.Cancel();
        }
    }
}
