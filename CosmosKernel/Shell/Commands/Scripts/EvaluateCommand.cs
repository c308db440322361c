using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.Scripts;

internal sealed class EvaluateCommand() : ScriptingCommand("eval", "Run text as commands", "[TEXT...]")
{
    public override int Run(CommandContext context)
    {
        // A name that a wildcard found is data here too.
        string text = string.Join(' ', context.Words.Select(word => word.IsFileName ? Quoting.Quote(word.Text) : word.Text));
        try
        {
            return Interpreter.Run(Parser.Parse(text), context.Scope.Deeper());
        }
        catch (SyntaxException error)
        {
            throw new AbortException(error.Message);
        }
    }
}
