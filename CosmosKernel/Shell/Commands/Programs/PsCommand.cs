using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Processes;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Programs;

internal sealed class PsCommand() : Command("ps", "List the ring-3 processes")
{
    public override string Group => ProgramFinder.HelpGroup;

    public override int Run(CommandContext context)
    {
        var table = new Table("PID", "PARENT", "THREADS", "MEMORY", "CPU TIME", "PORTS", "COMMAND") { RightAligned = [0, 1, 2, 3, 4] };
        foreach (ProcessStatistics numbers in NucleusGate.Read<ProcessStatistics>(StatisticsKind.Processes).OrderBy(numbers => numbers.Id))
        {
            if (ProcessList.Find(numbers.Id) is { } process)
            {
                table.Add(
                    process.Id,
                    (object?)process.ParentId ?? "-",
                    numbers.Threads,
                    Quantity.Bytes(numbers.Memory),
                    Quantity.Duration(TimeSpan.FromTicks(numbers.CpuTime / TimeSpan.NanosecondsPerTick)),
                    process.Ports.IsEmpty ? "-" : process.Ports,
                    (process.CommandLine, Tint.Accent));
            }
        }

        table.WriteTo(context);
        return ExitStatus.Success;
    }
}
