using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>A command that goes through files, and fails if any of them did.</summary>
internal abstract class FileCommand(string name, string summary) : Command(name, summary)
{
    public override string Group => "Files";

    public override int Run(CommandContext context)
    {
        var work = new FileWork(Name, context);
        try
        {
            Run(context, work);
        }
        finally
        {
            work.Progress.Hide();
        }

        work.Output.Finish();
        return work.FailureCount == 0 ? ExitStatus.Success : ExitStatus.Failure;
    }

    protected abstract void Run(CommandContext context, FileWork work);
}
