using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>What a name stands for at the start of a command.</summary>
/// <param name="Text">Commands, the last of which gets the further words.</param>
/// <param name="IsFromScript">Only such a one holds in scripts, so that what a user has set up cannot change their meaning.</param>
internal sealed record Alias(string Text, bool IsFromScript)
{
    public static bool IsName(string text) =>
        text is [not '-', ..] && text.All(character => char.IsLetterOrDigit(character) || "_-.,:+@%!?".Contains(character));

    /// <summary>Runs the command with its first word replaced, or returns null if that is no alias. None applies within itself.</summary>
    public static int? TryRun(Stage stage, Scope scope)
    {
        if (stage.Words is not [{ Plain: { } name }, ..] || !scope.State.Aliases.TryGetValue(name, out Alias? alias))
        {
            return null;
        }

        if ((scope.IsInScript && !alias.IsFromScript) || scope.OpenAliases.Contains(name))
        {
            return null;
        }

        List<Chain> chains = Parser.Parse(alias.Text);
        Stage rest = stage with { Words = stage.Words[1..] };
        if (chains is [.., { Pipelines: [.., { Stages: [.., { } last] stages }] }])
        {
            if (last.Block is not null && rest.Words.Count > 0)
            {
                throw new SyntaxException($"the alias {name} ends with a block, and so takes no arguments");
            }

            last.Words.AddRange(rest.Words);
            last.Redirections.AddRange(rest.Redirections);
            last.EscapedReadings.AddRange(rest.EscapedReadings);
            chains[0].Pipelines[0].Stages[0].Assignments.InsertRange(0, rest.Assignments);
        }
        else
        {
            chains.Add(new([new([rest], NeedsSuccess: null)], IsBackground: false, Text: ""));
        }

        return Interpreter.Run(chains, scope.Deeper() with { OpenAliases = [.. scope.OpenAliases, name] });
    }
}
