using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class ShiftCommand() : ScriptingCommand("shift", "Drop the first arguments", "[COUNT]")
{
    public override int Run(CommandContext context)
    {
        ShellState state = context.Scope.State;
        int count = ReadCount(context, least: 0, usual: 1);
        if (count > state.Parameters.Arguments.Count)
        {
            throw new AbortException($"cannot drop {count} of {Display.Quantity.Count(state.Parameters.Arguments.Count, "argument")}");
        }

        state.Parameters = state.Parameters with { Arguments = state.Parameters.Arguments[count..] };
        return ExitStatus.Success;
    }
}
