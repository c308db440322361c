using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class UptimeCommand() : Command("uptime", "Print the time since the kernel started")
{
    public override int Run(CommandContext context)
    {
        context.Out.WriteLine($"up {Quantity.Duration(TimeSpan.FromMilliseconds(Environment.TickCount64))}");
        return 0;
    }
}
