using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class ExitCommand() : Command("exit", "End a script or a login")
{
    public override string Group => "Shell";

    public override string Arguments => "[STATUS]";

    public override string Details => "The status is from 0 to 255, and by default that of the last command.";

    public override int Run(CommandContext context)
    {
        Scope scope = context.Scope;
        if (!scope.IsInScript && !scope.Shell.CanExit && !scope.State.IsCopy && scope.Locals is null && scope.Loops == 0)
        {
            throw new CommandException("no script is running. To switch the machine off, type 'shutdown'");
        }

        // A script that meant to stop here must stop even if the status is wrong.
        scope.State.Flow = Flow.Exit;
        if (context.Arguments is not [string text])
        {
            return context.Scope.State.Status;
        }

        return byte.TryParse(text, out byte status) ? status : throw new UsageException($"STATUS must be from 0 to 255, not '{text}'");
    }
}
