using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class ClearCommand() : Command("clear", "Clear the screen")
{
    public override string Group => "Shell";

    public override IReadOnlyList<string> Aliases => ["cls"];

    public override int Run(CommandContext context)
    {
        context.Out.Write(Ansi.ClearScreen);
        return 0;
    }
}
