using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Refuses a line such as <c>sort list > list</c>, whose redirection would empty the file before it is read.</summary>
internal static class SelfOverwrite
{
    public static void Refuse(List<Stage> stages, Scope scope)
    {
        foreach (string name in stages.SelectMany(stage => Targets(stage, scope, TokenKind.Write, TokenKind.WriteErrors, TokenKind.WriteBoth)))
        {
            if (stages.SelectMany(stage => Sources(stage, scope)).Any(source => IsSameFile(source, name, scope.State.Directory)))
            {
                throw new CommandException($"{name}: the redirection would empty this file before it is read; write to another name, and then use mv");
            }
        }
    }

    private static IEnumerable<string> Targets(Stage stage, Scope scope, params TokenKind[] kinds) =>
        stage.Redirections.Where(redirection => Array.IndexOf(kinds, redirection.Kind) >= 0).Select(redirection => Expander.Text(redirection.Target!, scope));

    /// <summary>What a program does with its arguments is not known, so only those of built-ins that take files count.</summary>
    private static IEnumerable<string> Sources(Stage stage, Scope scope)
    {
        string[] words = [.. stage.Words.Select(word => Expander.Text(word, scope)).SkipWhile(word => word == "time")];
        bool takesFiles = words is [string name, ..] && scope.Shell.Commands.FindBuiltIn(name)?.Arguments.Contains("FILE", StringComparison.Ordinal) == true;
        return Targets(stage, scope, TokenKind.Read).Concat(takesFiles ? words[1..] : []);
    }

    private static bool IsSameFile(string source, string target, string directory)
    {
        if (!Paths.Exists(directory, target) || !Paths.Exists(directory, source))
        {
            return false;
        }

        (source, target) = (Paths.Resolve(directory, source), Paths.Resolve(directory, target));
        string folder = target[..(target.LastIndexOf('/') + 1)];
        return File.Exists(target) && target != Streams.NullChannel.Path
            && (source == target || (source.Equals(target, StringComparison.OrdinalIgnoreCase) && Paths.IgnoresCase(directory, folder, Paths.List(directory, folder))));
    }
}
