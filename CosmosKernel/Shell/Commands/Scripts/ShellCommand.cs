using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class ShellCommand() : ScriptingCommand("sh", "Run a script with its own variables", "FILE [ARGUMENT...]")
{
    private static readonly CommandOption Text = new('c', "command", "In place of a file come the commands, and then $0");
    private static readonly CommandOption ErrorExit = new('e', "errexit", "As after 'set -e'");
    private static readonly CommandOption NoUnset = new('u', "nounset", "As after 'set -u'");
    private static readonly CommandOption Trace = new('x', "xtrace", "As after 'set -x'");

    public override IReadOnlyList<CommandOption> Options => [Text, ErrorExit, NoUnset, Trace];

    internal override bool RefusesUnknownOptions => true;

    public override int Run(CommandContext context)
    {
        Scope scope = ScriptCommand.ScopeFor(context.Scope);
        scope.State.Options |= context.Has(ErrorExit) ? ShellOptions.ErrorExit : ShellOptions.None;
        scope.State.Options |= context.Has(NoUnset) ? ShellOptions.NoUnset : ShellOptions.None;
        scope.State.Options |= context.Has(Trace) ? ShellOptions.Trace : ShellOptions.None;
        return context.Has(Text)
            ? Script.Run(Parser.Parse(context.Arguments[0]), [.. context.Words.Skip(1).DefaultIfEmpty(new(Name))], scope)
            : Script.Run(context.Words, scope);
    }
}
