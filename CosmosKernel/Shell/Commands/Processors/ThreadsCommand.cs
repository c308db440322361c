using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class ThreadsCommand() : ProcessorCommand("threads", "List the threads")
{
    public override string Details => "Process 1 is the kernel. The states 'interrupt' and 'service' are waits: for a device, and for the kernel's answer to a program.";

    public override int Run(CommandContext context)
    {
        ThreadStatistics[] threads = Statistics.Threads;
        Array.Sort(threads, (left, right) => left.Id.CompareTo(right.Id));
        var table = new Table("ID", "PROCESS", "STATE", "PRIORITY", "CPU", "AFFINITY", "TIME", "NAME") { RightAligned = [0, 1, 4, 6] };
        foreach (ThreadStatistics thread in threads)
        {
            table.Add(
                thread.Id, thread.ProcessId, Wording.State(thread.Activity), Wording.Priority(thread.Priority), thread.Cpu,
                Wording.CpuSet(thread.Affinity, Environment.ProcessorCount), Wording.Time(thread.CpuTime), Wording.Name(thread.Name));
        }

        table.WriteTo(context);
        context.Out.WriteLine(Quantity.Count(threads.Length, "thread"));
        return ExitStatus.Success;
    }
}
