using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Editing;

/// <summary>Completes commands, options, variables, paths, and whatever a command offers for its arguments.</summary>
internal static class Completer
{
    /// <param name="line">The line up to the cursor.</param>
    /// <param name="scope">Where it would run.</param>
    public static Completion Complete(string line, Scope scope)
    {
        List<Token> tokens = Lexer.Split(line);
        Token current = tokens is [.., { Word: not null } last] && last.End == line.Length ? last : new(TokenKind.Word, line.Length, line.Length, new([]));
        tokens.Remove(current);
        if (current.Word!.Parts is [.., { IsVariable: true } variable] && line.EndsWith($"${variable.Text}", StringComparison.Ordinal))
        {
            return Choose(line.Length - variable.Text.Length, variable.Text, Named(scope.State.Variables.Names), (name, _) => name);
        }

        string typed = Expander.Text(current.Word, scope);
        List<string> words = WordsOfLastCommand(tokens, scope);
        bool wantsFile = tokens is [.., { NeedsFile: true }];
        Command? command = wantsFile || words.Count == 0 ? null : scope.Shell.Commands.FindBuiltIn(words[0]);
        IEnumerable<string>? offered =
            !wantsFile && words.Count == 0 && !typed.Any(Paths.IsSeparator) ? scope.Shell.Commands.Names.Where(name => name != ".").Order(StringComparer.Ordinal)
            : command is { TakesRawArguments: false } && typed.StartsWith('-') ? [.. command.Options.Select(option => $"--{option.Name}"), "--help"]
            : command is null ? null : Ask(command, words, scope);
        return offered is null
            ? CompletePath(current.Start, typed, scope.State.Directory, command is { CompletesOnlyDirectories: true })
            : Choose(current.Start, typed, Named(offered), (word, isWhole) => Quoting.Quote(word) + (isWhole ? " " : ""));
    }

    private static IEnumerable<(string Text, Tint Tint)> Named(IEnumerable<string> names) => names.Select(name => (name, Tint.None));

    /// <summary>The words after the last operator, without assignments, redirections, or a <c>time</c> before them.</summary>
    private static List<string> WordsOfLastCommand(List<Token> tokens, Scope scope)
    {
        List<string> words = [];
        for (int index = tokens.FindLastIndex(token => token.EndsCommand) + 1; index < tokens.Count; index += tokens[index].NeedsFile ? 2 : 1)
        {
            if (tokens[index].Word is { } word && (words.Count > 0 || (word.ToAssignment() is null && word.Plain != "time")))
            {
                words.Add(Expander.Text(word, scope));
            }
        }

        return words;
    }

    private static List<string>? Ask(Command command, List<string> words, Scope scope)
    {
        try
        {
            return command.Complete([.. words.Skip(1).Where(word => !word.StartsWith('-'))], scope)?.ToList();
        }
        catch (Exception)
        {
            // A command that cannot offer anything must not cost the user the line.
            return [];
        }
    }

    private static Completion CompletePath(int start, string typed, string directory, bool wantsDirectories)
    {
        string folder = typed[..(typed.AsSpan().LastIndexOfAny('/', '\\') + 1)];
        string name = typed[folder.Length..];
        char separator = folder.Length == 0 ? '/' : folder[^1];
        IEnumerable<(string, Tint)> entries =
            from entry in Paths.List(directory, folder)
            where entry.StartsWith(name, StringComparison.OrdinalIgnoreCase) && (name.Length > 0 || entry[0] != '.')
            let isDirectory = Paths.IsDirectory(directory, Glob.Join(folder, entry))
            where isDirectory || !wantsDirectories
            select isDirectory ? (entry + separator, Tint.Directory) : (entry, Tint.None);
        return Choose(start, name, entries, (entry, isWhole) =>
        {
            string path = Glob.Join(folder, entry.TrimEnd(separator)) + (entry[^1] == separator ? $"{separator}" : "");
            return Quoting.Quote(path[0] == '-' ? "./" + path : path) + (isWhole && entry[^1] != separator ? " " : "");
        });
    }

    /// <summary>Case matters only as long as some name fits with it.</summary>
    private static Completion Choose(int start, string typed, IEnumerable<(string Text, Tint Tint)> names, Func<string, bool, string> spell)
    {
        List<(string Text, Tint Tint)> fitting = [.. names.Where(name => name.Text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))];
        fitting = fitting.FindAll(name => name.Text.StartsWith(typed, StringComparison.Ordinal)) is [_, ..] exact ? exact : fitting;
        if (fitting.Count == 0)
        {
            return new(start, Replacement: null, fitting);
        }

        string first = fitting[0].Text;
        int common = TextSteps.Align(first, fitting.Min(name => name.Text.AsSpan().CommonPrefixLength(first)));
        return new(start, fitting.Count == 1 || common > typed.Length ? spell(first[..common], fitting.Count == 1) : null, fitting);
    }
}
