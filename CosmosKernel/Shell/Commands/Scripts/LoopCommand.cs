using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

/// <summary><c>break</c> and <c>continue</c>. Outside a loop they do nothing.</summary>
internal sealed class LoopCommand(string name, string summary, Flow flow) : ScriptingCommand(name, summary, "[LOOPS]")
{
    public static LoopCommand Break => new("break", "Leave a loop", Flow.Break);

    public static LoopCommand Continue => new("continue", "Go to a loop's next round", Flow.Continue);

    public override int Run(CommandContext context)
    {
        ShellState state = context.Scope.State;
        state.LoopsToLeave = Math.Min(ReadCount(context, least: 1, usual: 1), context.Scope.Loops);
        state.Flow = state.LoopsToLeave > 0 ? flow : Flow.Onward;
        return ExitStatus.Success;
    }
}
