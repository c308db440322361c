using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class JobsCommand() : Command("jobs", "List the jobs in the background")
{
    public override string Group => "Shell";

    public override string Details => "A command that ends with & is a job. 'kill %1' ends job 1.";

    public override int Run(CommandContext context)
    {
        var table = new Table();
        foreach (Job job in context.Scope.Shell.Jobs.All)
        {
            // Once its end has been shown here, the prompt need not show it.
            if (job.Status is not null && !context.IsBackground)
            {
                context.Scope.Shell.Jobs.Remove(job);
            }

            table.Add(($"[{job.Number}]", Tint.Muted), job.State, job.Text);
        }

        table.WriteTo(context);
        return 0;
    }
}
