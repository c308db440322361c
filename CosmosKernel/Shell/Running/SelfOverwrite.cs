using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Refuses a line such as <c>sort list > list</c>, whose redirection would empty the file before it is read.</summary>
internal static class SelfOverwrite
{
    private static readonly TokenKind[] Emptying = [TokenKind.Write, TokenKind.WriteErrors, TokenKind.WriteBoth];

    public static void Refuse(List<Stage> stages, Scope scope)
    {
        if (stages.TrueForAll(stage => stage.Redirections.Count == 0))
        {
            return;
        }

        string directory = scope.State.Directory;
        foreach (Argument target in stages.SelectMany(stage => Targets(stage, scope, Emptying)).Where(target => IsFile(target, directory)))
        {
            string path = Paths.Resolve(directory, target.Text);
            foreach (Argument source in stages.SelectMany(stage => Sources(stage, scope)))
            {
                // Scripts run "cat *.txt > all.txt" again and again. At the prompt, it may as well be a slip.
                bool isAllowed = source.IsFileName && (scope.IsInScript || new FileInfo(path).Length == 0);
                if (!isAllowed && IsFile(source, directory) && Operand.AreSame(path, Paths.Resolve(directory, source.Text)))
                {
                    string advice = source.IsFileName
                        ? "the wildcard finds it too, so remove it first or write elsewhere"
                        : "write to another name, and then use mv";
                    throw new CommandException($"{target.Text}: the redirection would empty this file before it is read; {advice}");
                }
            }
        }
    }

    private static bool IsFile(Argument word, string directory) =>
        Paths.Exists(directory, word.Text) && Paths.Resolve(directory, word.Text) is not Streams.NullChannel.Path and string path
        && File.Exists(path);

    private static IEnumerable<Argument> Targets(Stage stage, Scope scope, params TokenKind[] kinds) => stage.Redirections
        .Where(redirection => Array.IndexOf(kinds, redirection.Kind) >= 0)
        .SelectMany(redirection => Expander.Preview(scope).Expand(redirection.Target!))
        .Select(target => target with { IsFileName = false });

    /// <summary>What a program does with its arguments is not known, so only those of built-ins that take files count.</summary>
    private static IEnumerable<Argument> Sources(Stage stage, Scope scope)
    {
        List<Argument> words = [.. Expander.Preview(scope).Command(stage.Words).SkipWhile(word => word.Text == "time")];
        IEnumerable<Argument> inputs = Targets(stage, scope, TokenKind.Read);
        if (words is not [Argument name, ..])
        {
            return inputs;
        }

        if (scope.Shell.Commands.FindBuiltIn(name.Text) is not { Arguments: string usage })
        {
            return name.Text.Any(Paths.IsSeparator) ? inputs.Append(name) : inputs;
        }

        bool takesFiles = usage.Contains("FILE", StringComparison.Ordinal) || usage.Contains("SOURCE", StringComparison.Ordinal);
        return takesFiles ? inputs.Concat(words.Skip(1)) : inputs;
    }
}
