using CosmosKernel.Shell.Commands.General;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class LocalCommand() : ScriptingCommand("local", "Give a function its own variables", "[NAME[=VALUE]...]")
{
    public override int Run(CommandContext context)
    {
        LocalVariables locals = context.Scope.Locals ?? throw new AbortException("no function is running");
        Variables variables = context.Scope.State.Variables;
        foreach (string[] parts in context.Arguments.Select(argument => argument.Split('=', 2)))
        {
            locals.Add(SetCommand.CheckName(parts[0]), variables);
            if (parts is [string name, string value])
            {
                variables.Set(name, value);
            }
        }

        return ExitStatus.Success;
    }
}
