using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class SourceCommand() : Command("source", "Run the commands in a file")
{
    public override string Group => "Shell";

    public override IReadOnlyList<string> Aliases => ["."];

    public override string Arguments => "FILE [ARGUMENT...]";

    public override bool OptionsEndAtFirstArgument => true;

    public override string Details => """
        The script sees its arguments as $1, $2 and $@, and its variables and directory stay when it ends.
        /disk0/startup.sh runs like this at every boot.
        """;

    public override int Run(CommandContext context) => Script.Run(context.Words, context.Scope);
}
