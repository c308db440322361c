using CosmosKernel.Drivers;

namespace CosmosKernel.Shell.Commands.Firmware;

internal sealed class ShutdownCommand() : Command("shutdown", "Turn the machine off")
{
    public override IReadOnlyList<string> Aliases => ["poweroff"];

    public override string Details => "What was written to the disks is saved first. The power button does the same.";

    public override int Run(CommandContext context)
    {
        context.Scope.Shell.Settings.History.Save();
        try
        {
            Power.Shutdown();
        }
        catch (InvalidOperationException error)
        {
            throw new CommandException(error.Message);
        }

        return 0;
    }
}
