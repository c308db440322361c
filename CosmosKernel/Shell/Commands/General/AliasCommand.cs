using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Settings;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class AliasCommand() : Command("alias", "Give a command a short name, or list those")
{
    public override string Group => "Shell";

    public override string Arguments => "[NAME[=COMMAND]...]";

    public override string Details => """
        alias ll='ls -l'
        One that is made at the prompt is kept across boots, and does not hold in scripts. One that a script makes holds there too.
        """;

    /// <summary>Only what the user types is kept, not what a script or a pipeline does.</summary>
    public static void Keep(CommandContext context, string name, string? text)
    {
        if (!context.Scope.IsInScript && !context.Scope.State.IsCopy && context.Scope.Shell.HasTerminal)
        {
            context.Keep(KeptSettings.AliasPrefix + name, text);
        }
    }

    public override int Run(CommandContext context)
    {
        Dictionary<string, Alias> aliases = context.Scope.State.Aliases;
        int status = ExitStatus.Success;
        foreach (string argument in context.Arguments.Count > 0 ? context.Arguments : [.. aliases.Keys.Order(StringComparer.Ordinal)])
        {
            if (argument.Split('=', 2) is [string name, string text])
            {
                Parser.Parse(text);
                if (!Alias.IsName(name))
                {
                    throw new UsageException($"'{name}' cannot be a name");
                }

                aliases[name] = new(text, context.Scope.IsInScript);
                Keep(context, name, text);
            }
            else if (aliases.TryGetValue(argument, out Alias? alias))
            {
                context.Out.WriteLine(
                    $"{context.Paint(argument, Tint.Accent)}={context.Paint(Quoting.QuoteAlways(alias.Text), Tint.None)}");
            }
            else
            {
                context.Scope.Report(Name, $"there is no alias {argument}");
                status = ExitStatus.Failure;
            }
        }

        return status;
    }

    internal override IEnumerable<string> Complete(IReadOnlyList<string> previous, Scope scope) => scope.State.Aliases.Keys;
}
