using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class BellsCommand() : ProcessorCommand("bells", "List pending sleeps, time-outs and time slices")
{
    public override int Run(CommandContext context)
    {
        BellStatistics[] bells = Statistics.Bells;
        Array.Sort(bells, (left, right) => left.Residual.CompareTo(right.Residual));
        var table = new Table("RINGS IN", "THREAD", "NAME") { RightAligned = [0, 1] };
        foreach (BellStatistics bell in bells)
        {
            bool isSlice = bell.Thread == 0;
            table.Add(Wording.Time(bell.Residual), isSlice ? "-" : bell.Thread, isSlice ? $"time slice of CPU {bell.Cpu}" : Wording.Name(bell.Name));
        }

        if (bells.Length > 0)
        {
            table.WriteTo(context);
        }

        context.Out.WriteLine($"{Quantity.Count(bells.Length, "bell")} pending");
        return ExitStatus.Success;
    }
}
