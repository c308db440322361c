namespace CosmosKernel.Shell.Commands.Processors;

/// <summary>A command that shows or exercises the nucleus.</summary>
internal abstract class ProcessorCommand(string name, string summary) : Command(name, summary)
{
    public sealed override string Group => "Processors and threads";
}
