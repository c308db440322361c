using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class UnsetCommand() : Command("unset", "Remove variables")
{
    private static readonly CommandOption Functions = new('f', "functions", "Remove functions");

    public override string Group => "Shell";

    public override IReadOnlyList<CommandOption> Options => [Functions, CommandOption.FromHabit('v', "variables")];

    public override string Arguments => "NAME...";

    public override int Run(CommandContext context)
    {
        foreach (string name in context.Arguments)
        {
            if (context.Has(Functions))
            {
                context.Scope.State.Functions.Remove(name);
            }
            else
            {
                context.Scope.State.Variables.Remove(SetCommand.CheckName(name));
            }
        }

        return 0;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.State.Variables.Names;
}
