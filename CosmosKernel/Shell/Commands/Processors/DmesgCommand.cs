using CosmosKernel.Core;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class DmesgCommand() : ProcessorCommand("dmesg", "Print the kernel log")
{
    public override string Details => "Each line starts with the seconds since boot. When the log is full, its oldest lines make way.";

    public override int Run(CommandContext context)
    {
        foreach (string line in KernelLog.Read().Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            int stampEnd = line.StartsWith('[') ? line.IndexOf(']') + 1 : 0;
            context.Out.WriteLine(context.Paint(line[..stampEnd], Tint.Muted) + Printable.Escape(line[stampEnd..]));
        }

        return ExitStatus.Success;
    }
}
