using System.Text;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Expansion;

/// <summary>Turns words into arguments. A variable's value and a file's name are data: never split, matched or read as syntax.</summary>
internal static class Expander
{
    /// <summary>The word with its variables filled in, and no globs.</summary>
    public static string Text(Word word, Scope scope) => string.Concat(word.Parts.Select(part => ValueOf(part, scope)));

    /// <summary>The words of a command. The first names it, and so is never matched against files.</summary>
    public static List<Argument> Command(List<Word> words, Scope scope)
    {
        List<Argument> arguments = [];
        foreach (Word word in words)
        {
            // As in "export NAME=*".
            bool isSetting = arguments is [{ Text: "set" or "export" }, ..] && word.ToAssignment() is not null;
            arguments.AddRange(Expand(word, scope, matchesFiles: arguments.Count > 0 && !isSetting));
        }

        return arguments;
    }

    public static IReadOnlyList<Argument> Expand(Word word, Scope scope, bool matchesFiles = true)
    {
        if (word.Parts is [{ IsVariable: true, Text: "@" } or { IsVariable: true, Text: "*", IsQuoted: false }])
        {
            return [.. scope.Parameters.Skip(1)];
        }

        if (word.Parts is [{ IsVariable: true } only] && Parameter(only.Text, scope) is { IsFileName: true } file)
        {
            return [file with { IsFurtherMatch = false }];
        }

        string text = Text(word, scope);
        bool hasWildcards = word.Parts.Any(part => !IsLiteral(part) && part.Text.AsSpan().ContainsAny("*?["));
        if (matchesFiles && hasWildcards && FindFiles(word, scope) is [_, ..] paths)
        {
            return paths;
        }

        return text.Length > 0 || word.Parts.Any(part => part.IsQuoted) ? [new(text)] : [];
    }

    private static bool IsLiteral(WordPart part) => part.IsQuoted || part.IsVariable;

    private static List<Argument> FindFiles(Word word, Scope scope)
    {
        var text = new StringBuilder();
        List<bool> literal = [];
        foreach (WordPart part in word.Parts)
        {
            text.Append(ValueOf(part, scope));
            literal.AddRange(Enumerable.Repeat(IsLiteral(part), text.Length - literal.Count));
        }

        return Glob.Find(text.ToString(), index => literal[index], scope.State.Directory, scope.Cancellation);
    }

    private static Argument? Parameter(string name, Scope scope) =>
        int.TryParse(name, out int index) && index < scope.Parameters.Count ? scope.Parameters[index] : null;

    private static string ValueOf(WordPart part, Scope scope) => !part.IsVariable ? part.Text : part.Text switch
    {
        "?" => $"{scope.State.Status}",
        "!" => scope.State.LastJob is { } job ? $"%{job}" : "",
        "#" => $"{scope.Parameters.Count - 1}",
        "@" or "*" => string.Join(' ', scope.Parameters.Skip(1).Select(parameter => parameter.Text)),
        string name => Parameter(name, scope)?.Text ?? scope.State.Variables[name] ?? "",
    };
}
