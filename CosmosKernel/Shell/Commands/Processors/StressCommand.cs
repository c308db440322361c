using CosmosKernel.Shell.Commands.Processors.Stress;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class StressCommand() : ProcessorCommand("stress", "Load every CPU, and check the results")
{
    public override string Arguments => "SECONDS";

    public override string Details => "Runs locks, allocation, collections, timers, IPIs and more at once. The last line is 'stress: ok' or what went wrong.";

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => [];

    public override int Run(CommandContext context)
    {
        TimeSpan time = Durations.Parse(context.Arguments[0]);
        Load[] loads = [new LockLoad(), new AllocationLoad(), new CollectionLoad(), new QueueLoad(), new TimerLoad(), new IpiLoad(), new ThreadLoad()];
        var run = new StressRun(loads, Environment.ProcessorCount);
        context.Out.WriteLine($"{run.Workers} threads on {Quantity.Count(Environment.ProcessorCount, "CPU")} for {Quantity.Duration(time)}");
        string? failure = run.Run(time, context.Cancellation);
        context.Cancellation.ThrowIfCancellationRequested();

        var table = new Table("LOAD", "ROUNDS") { RightAligned = [1] };
        Array.ForEach(loads, load => table.Add(load.Name, load.Rounds));
        table.WriteTo(context);
        context.Out.WriteLine($"{Name}: {(failure is null ? context.Paint("ok", Tint.Good) : context.Paint(failure, Tint.Bad))}");
        return failure is null ? ExitStatus.Success : ExitStatus.Failure;
    }
}
