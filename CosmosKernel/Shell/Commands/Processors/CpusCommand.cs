using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class CpusCommand() : ProcessorCommand("cpus", "List the CPUs")
{
    public override string Details => "BUSY is the share of the time since boot. READY threads wait for that CPU.";

    public override int Run(CommandContext context)
    {
        var now = Snapshot.Take();
        var table = new Table("CPU", "APIC ID", "MODE", "VERSION", "BUSY", "SWITCHES", "INTERRUPTS", "READY", "RUNNING") { RightAligned = [0, 1, 4, 5, 6, 7] };
        foreach (CpuStatistics cpu in now.Cpus)
        {
            table.Add(
                cpu.Index, cpu.ApicId, cpu.UsesX2Apic ? "x2APIC" : "xAPIC", $"0x{cpu.ApicVersion:x2}", Wording.Percent(1 - ((double)cpu.IdleTime / now.Time)),
                cpu.Switches, cpu.Interrupts, cpu.ReadyThreads, now.RunningOn(cpu));
        }

        table.WriteTo(context);
        context.Out.WriteLine($"{Quantity.Count(now.Cpus.Length, "CPU")} online");
        return ExitStatus.Success;
    }
}
