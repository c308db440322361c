using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class UnsetCommand() : Command("unset", "Remove variables")
{
    public override string Group => "Shell";

    public override string Arguments => "NAME...";

    public override int Run(CommandContext context)
    {
        foreach (string name in context.Arguments)
        {
            context.Scope.State.Variables.Remove(SetCommand.CheckName(name));
        }

        return 0;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.State.Variables.Names;
}
