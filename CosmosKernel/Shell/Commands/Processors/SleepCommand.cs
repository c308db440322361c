using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class SleepCommand() : ProcessorCommand("sleep", "Wait for a time")
{
    public override string Arguments => "SECONDS";

    public override string Details => "The time may have a fraction, and the unit ms, s, m, h or d: sleep 0.5, sleep 250ms";

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => [];

    public override int Run(CommandContext context) =>
        Durations.Wait(Durations.Parse(context.Arguments[0]), context.Cancellation) ? ExitStatus.Success : throw new OperationCanceledException(context.Cancellation);
}
