using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class VersionCommand() : Command("version", "Print the versions of the system and of .NET")
{
    public override int Run(CommandContext context)
    {
        context.Out.WriteLine($"{context.Paint(Banner.Product, Tint.Heading)} on .NET {Environment.Version} (NativeAOT, x86-64)");
        return 0;
    }
}
