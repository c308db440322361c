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
        bool isInWord = tokens is [.., { Word: not null } last] && last.End == line.Length;
        Token current = isInWord ? tokens[^1] : new(TokenKind.Word, line.Length, line.Length, new([]));
        tokens.Remove(current);
        if (current.Word!.Parts is [.., { Kind: PartKind.Variable } variable]
            && line.EndsWith($"${variable.Text}", StringComparison.Ordinal))
        {
            return Choose(line.Length - variable.Text.Length, variable.Text, Named(scope.State.Variables.Names), (name, _) => name);
        }

        if (current.Word.HasEffects)
        {
            return new(current.Start, Replacement: null, []);
        }

        string typed = Expander.Preview(scope).Text(current.Word);
        List<string> words = WordsOfLastCommand(tokens, scope);
        bool wantsFile = tokens is [.., { NeedsFile: true }];
        Command? command = wantsFile || words.Count == 0 ? null : scope.Shell.Commands.FindBuiltIn(words[0]);
        IEnumerable<string>? offered = command switch
        {
            _ when !wantsFile && words.Count == 0 && !typed.Any(Paths.IsSeparator) => CommandNames(scope),
            null => null,
            { TakesRawArguments: false } when typed.StartsWith('-') =>
                [.. command.Options.Where(option => !option.IsHidden).Select(option => $"--{option.Name}"), "--help"],
            _ => Ask(command, words, scope),
        };
        return offered is null
            ? CompletePath(current.Start, typed, scope.State.Directory, command is { CompletesOnlyDirectories: true })
            : Choose(current.Start, typed, Named(offered), (word, isWhole) => Quoting.Quote(word) + (isWhole ? " " : ""));
    }

    private static IEnumerable<string> CommandNames(Scope scope) => scope.Shell.Commands.Names
        .Where(name => name is not ("." or ":" or "["))
        .Union(scope.State.Aliases.Keys)
        .Union(scope.State.Functions.Keys)
        .Order(StringComparer.Ordinal);

    private static bool OpensCommand(Word word) =>
        word.Plain is "time" or "if" or "then" or "elif" or "else" or "while" or "until" or "do" or "!" or "{" or "(";

    private static IEnumerable<(string Text, Tint Tint)> Named(IEnumerable<string> names) => names.Select(name => (name, Tint.None));

    /// <summary>The words after the last operator, without assignments, redirections, or keywords before them.</summary>
    private static List<string> WordsOfLastCommand(List<Token> tokens, Scope scope)
    {
        List<string> words = [];
        int start = tokens.FindLastIndex(token => token.EndsCommand) + 1;
        for (int index = start; index < tokens.Count; index += tokens[index].NeedsFile ? 2 : 1)
        {
            if (tokens[index].Word is { } word && (words.Count > 0 || (word.ToAssignment() is null && !OpensCommand(word))))
            {
                words.Add(Expander.Preview(scope).Text(word));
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
