using CosmosKernel.Drivers;

namespace CosmosKernel.Shell.Commands.Firmware;

internal sealed class RebootCommand() : Command("reboot", "Restart the machine")
{
    public override string Details => "What was written to the disks is saved first.";

    public override int Run(CommandContext context)
    {
        context.Scope.Shell.Settings.History.Save();
        Power.Reboot();
        return 0;
    }
}
