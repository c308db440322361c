using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class ForegroundCommand() : Command("fg", "Wait for a job, so that Ctrl+C ends it")
{
    /// <summary>A job that takes longer to end stays in the background, and the prompt returns.</summary>
    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(3);

    public override string Group => "Shell";

    public override string Arguments => "[JOB]";

    public override string Details => "JOB is written %1 or 1, and is by default the newest. The job's input stays empty.";

    public override int Run(CommandContext context)
    {
        JobTable jobs = WaitCommand.JobsOf(context);
        Job job = context.Arguments is [string name] ? jobs.Get(name) : jobs.All.LastOrDefault() ?? throw new CommandException("there are no jobs");
        context.Out.WriteLine(context.Paint(job.Text, Tint.Muted));
        try
        {
            return job.Wait(context.Cancellation);
        }
        catch (OperationCanceledException)
        {
            job.Cancel();
            job.Wait(TimeToEnd);
            throw;
        }
        finally
        {
            if (job.Status is not null)
            {
                jobs.Remove(job);
            }
        }
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.Shell.Jobs.Names;
}
