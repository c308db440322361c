using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class WaitCommand() : Command("wait", "Wait for jobs to end")
{
    public override string Group => "Shell";

    public override string Arguments => "[JOB...]";

    public override string Details => "By default it waits for all. The status is that of the last job that failed. Ctrl+C ends only the waiting.";

    /// <summary>A job that waited for jobs could be waiting for itself.</summary>
    public static JobTable JobsOf(CommandContext context) => context.IsBackground ? throw new CommandException("a job cannot wait for jobs") : context.Scope.Shell.Jobs;

    public override int Run(CommandContext context)
    {
        JobTable jobs = JobsOf(context);
        int status = ExitStatus.Success;
        foreach (Job job in context.Arguments.Count == 0 ? jobs.All : [.. context.Arguments.Select(jobs.Get)])
        {
            status = job.Wait(context.Cancellation) is not ExitStatus.Success and int failure ? failure : status;
            jobs.Remove(job);
        }

        return status;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.Shell.Jobs.Names;
}
