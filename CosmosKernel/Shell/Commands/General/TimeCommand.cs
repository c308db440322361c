using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class TimeCommand() : Command("time", "Run a command, and print how long it took")
{
    public override string Group => "Shell";

    public override string Arguments => "COMMAND [ARGUMENT...]";

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => "At the start of a pipeline, it measures all of it. The time goes to standard error.";

    public override int Run(CommandContext context) => context.Words[0].IsFileName
        ? throw new CommandException("a wildcard cannot name the command")
        : Timing.Measure(context.Scope, () => StageRunner.Run(context.Words, context.Scope with { Depth = context.Scope.Depth + 1 }));
}
