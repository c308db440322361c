namespace CosmosKernel.Shell.Commands.General;

/// <summary><c>true</c> and <c>false</c>.</summary>
internal sealed class StatusCommand(string name, int status) : Command(name, $"Do nothing, with status {status}")
{
    public override string Group => "Scripts";

    public override IReadOnlyList<string> Aliases => status == 0 ? [":"] : [];

    public override string Arguments => "[IGNORED...]";

    public override bool OptionsEndAtFirstArgument => true;

    public override int Run(CommandContext context) => status;
}
