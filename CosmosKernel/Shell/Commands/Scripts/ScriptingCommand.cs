using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Scripts;

/// <summary>A command that is mostly of use in scripts.</summary>
internal abstract class ScriptingCommand(string name, string summary, string usage) : Command(name, summary)
{
    public override string Group => "Scripts";

    public override string Arguments => usage;

    public override bool OptionsEndAtFirstArgument => true;

    /// <summary>A script that goes on after such a mistake would not do what it says, so it ends.</summary>
    protected static int ReadCount(CommandContext context, int least, int usual) => context.Arguments switch
    {
        [] => usual,
        [string text] when int.TryParse(text, out int count) && count >= least => count,
        _ => throw new AbortException($"'{context.Arguments[0]}' is not a whole number from {least} up"),
    };
}
