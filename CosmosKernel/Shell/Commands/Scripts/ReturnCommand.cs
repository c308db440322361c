using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class ReturnCommand() : ScriptingCommand("return", "End a function", "[STATUS]")
{
    public override string Details => "Outside a function, it ends the script.";

    public override int Run(CommandContext context)
    {
        Scope scope = context.Scope;
        if (scope.Locals is null && !scope.IsInScript && !scope.State.IsCopy)
        {
            throw new CommandException("no function is running");
        }

        int status = (byte)ReadCount(context, least: 0, usual: scope.State.Status);
        scope.State.Flow = Flow.Return;
        return status;
    }
}
