using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Commands.Scripts;

/// <summary><c>command</c>, and <c>which</c>, which is its <c>-v</c>.</summary>
internal sealed class CommandCommand(string name, string summary, string usage) : ScriptingCommand(name, summary, usage)
{
    private static readonly CommandOption Find = new('v', "find", "Print what each name would run, and fail if nothing");

    public static CommandCommand Runner => new("command", "Run a command, not an alias or function", "NAME [ARGUMENT...]");

    public static CommandCommand Which => new("which", "Print what a name would run", "NAME...");

    public override IReadOnlyList<CommandOption> Options => Name == "which" ? [] : [Find];

    public override int Run(CommandContext context)
    {
        if (Name != "which" && !context.Has(Find))
        {
            return context.Words[0].IsFileName
                ? throw new CommandException("a wildcard cannot name the command")
                : StageRunner.RunCommand(context.Words, context.Scope.Deeper());
        }

        int status = ExitStatus.Success;
        foreach (string? meaning in context.Arguments.Select(word => Describe(word, context.Scope)))
        {
            context.Out.Write(meaning is null ? "" : context.Paint(meaning, Tint.None) + '\n');
            status = meaning is null ? ExitStatus.Failure : status;
        }

        return status;
    }

    private static string? Describe(string word, Scope scope)
    {
        if (scope.State.Aliases.TryGetValue(word, out Alias? alias))
        {
            return $"alias {word}={Quoting.Quote(alias.Text)}";
        }

        if (scope.State.Functions.ContainsKey(word))
        {
            return word;
        }

        return scope.Shell.Commands.Find(word, scope.State.Directory) switch
        {
            null => null,
            _ when word.Any(Expansion.Paths.IsSeparator) => Expansion.Paths.Exists(scope.State.Directory, word) ? word : null,
            Programs.ProgramCommand program => program.Path,
            Command other => other.Name,
        };
    }
}
