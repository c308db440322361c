namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>A ring-3 program, as the shell runs it.</summary>
internal sealed class ProgramCommand(string name, string path) : Command(name, "A ring-3 program")
{
    public override string Arguments => "[ARGUMENT...]";

    public override int Run(CommandContext context) => Processes.Programs.Run(path, context.Arguments, cancellation: context.Cancellation);
}
