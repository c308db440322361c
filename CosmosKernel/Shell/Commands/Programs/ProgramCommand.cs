using CosmosKernel.Processes.Ports;

namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>A ring-3 program that is run by its own name.</summary>
internal sealed class ProgramCommand(string name, string path) : Command(name, "A ring-3 program")
{
    public string Path => path;

    public override string Arguments => "[ARGUMENT...]";

    internal override bool TakesRawArguments => true;

    public override int Run(CommandContext context) => ProgramRunner.Run(context, path, [Name, .. context.Arguments], PortSet.Empty);
}
