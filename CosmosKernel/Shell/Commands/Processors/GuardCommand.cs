using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class GuardCommand() : ProcessorCommand("guard", "Show the Guard's use and interrupts-off time")
{
    private static readonly CommandOption Start = new(null, "start", "Clear the peaks, and start timing how long interrupts stay off");
    private static readonly CommandOption Stop = new(null, "stop", "Stop that timing, which slows every interrupt a little");

    public override IReadOnlyList<CommandOption> Options => [Start, Stop];

    public override string Details => "HALTS counts how often a CPU slept while it waited for the Guard.\nExample: guard --start; stress 10; guard --stop";

    public override int Run(CommandContext context)
    {
        if (context.Has(Start) && context.Has(Stop))
        {
            throw new UsageException("give either --start or --stop");
        }

        if (context.Has(Start) || context.Has(Stop))
        {
            NucleusGate.Call(NucleusCall.MeasureLatency, context.Has(Start) ? 1 : 0);
        }

        if (!context.Has(Start))
        {
            Show(Statistics.Guard, context);
        }

        return ExitStatus.Success;
    }

    private static void Show(GuardStatistics[] cpus, CommandContext context)
    {
        var table = new Table("CPU", "ENTRIES", "EPILOGUES", "HALTS", "DEEPEST QUEUE", "LONGEST HOLD", "INTERRUPTS OFF") { RightAligned = [0, 1, 2, 3, 4, 5, 6] };
        long longestOff = 0;
        for (int index = 0; index < cpus.Length; index++)
        {
            GuardStatistics cpu = cpus[index];
            longestOff = Math.Max(longestOff, cpu.LongestInterruptsOff);
            table.Add(
                index, cpu.Entries, cpu.Epilogues, cpu.Halts, $"{cpu.DeepestQueue} of {cpu.QueueCapacity}", Wording.Time(cpu.LongestHold),
                cpu.LongestInterruptsOff == 0 ? "-" : Wording.Time(cpu.LongestInterruptsOff));
        }

        table.WriteTo(context);
        context.Out.WriteLine(longestOff == 0
            ? "longest time with interrupts off: not timed (guard --start begins)"
            : $"longest time with interrupts off: {Wording.Time(longestOff)}{(cpus[0].IsTimingInterrupts ? " so far" : "")}");
    }
}
