using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class UnaliasCommand() : Command("unalias", "Remove aliases")
{
    private static readonly CommandOption All = new('a', "all", "Remove all");

    public override string Group => "Shell";

    public override string Arguments => "[NAME...]";

    public override IReadOnlyList<CommandOption> Options => [All];

    public override int Run(CommandContext context)
    {
        Dictionary<string, Alias> aliases = context.Scope.State.Aliases;
        if (context.Arguments.Count == 0 && !context.Has(All))
        {
            throw new UsageException("NAME is missing");
        }

        foreach (string name in context.Has(All) ? [.. aliases.Keys] : context.Arguments)
        {
            AliasCommand.Keep(context, aliases.Remove(name) ? name : throw new CommandException($"there is no alias {name}"), text: null);
        }

        return ExitStatus.Success;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.State.Aliases.Keys;
}
