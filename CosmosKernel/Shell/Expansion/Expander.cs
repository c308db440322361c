using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Expansion;

/// <summary>
/// Turns words into arguments. A variable's value and a file's name are data: never split, matched against files or read as syntax.
/// Only what an unquoted <c>$(…)</c> prints is split, and that is not matched either.
/// </summary>
internal sealed class Expander(Scope scope)
{
    /// <summary>For a look at words that will be expanded again: it changes nothing, and a word that would is left out.</summary>
    public bool IsPreview { get; init; }

    /// <summary>The status of the last <c>$(…)</c>.</summary>
    public int? LastStatus { get; private set; }

    private ShellState State => scope.State;

    public static Expander Preview(Scope scope) => new(scope) { IsPreview = true };

    /// <summary>The word with all filled in, as one piece and with no globs.</summary>
    public string Text(Word word) => Gather(word, isPattern: false).ToString();

    /// <summary>For <c>case</c> and <c>${NAME#pattern}</c>, where the wildcards in an unquoted variable count too.</summary>
    public NamePattern Pattern(Word word)
    {
        FieldBuilder field = Gather(word, isPattern: true);
        return new(field.ToString(), field.IsLiteral);
    }

    /// <summary>The words of a command. The first names it, and so is never matched against files.</summary>
    public List<Argument> Command(List<Word> words)
    {
        List<Argument> arguments = [];
        foreach (Word word in words)
        {
            // As in "export NAME=*" and "local NAME=$(date)".
            if (arguments is [{ Text: "set" or "export" or "local" or "alias" }, ..] && word.ToAssignment() is not null)
            {
                arguments.Add(new(Text(word)));
            }
            else
            {
                arguments.AddRange(Expand(word, matchesFiles: arguments.Count > 0));
            }
        }

        return arguments;
    }

    public List<Argument> Expand(Word word, bool matchesFiles = true, bool splits = true)
    {
        switch (word.Parts)
        {
            case not [] when IsPreview && word.HasEffects:
                return [];
            case [{ Kind: PartKind.Variable, Text: "@" } or { Kind: PartKind.Variable, Text: "*", IsQuoted: false }]:
                return [.. State.Parameters.Arguments];
            case [{ Kind: PartKind.Variable } only] when FileNameIn(only.Text) is { } file:
                return [file with { IsFurtherMatch = false }];
            case [{ Kind: PartKind.Choice, Operator: [.., '+' or '-'], Operand: { Parts: [{ Text: "@" }] } all } only]
                when UsesOperand(only):
                return Expand(all);
        }

        var result = new Result(new(scope.Shell.Memory), matchesFiles, splits ? [] : null, IsPattern: false);
        AddParts(word, result);
        List<Argument> fields = result.Fields ?? [];
        EndField(result with { Fields = fields });
        return fields;
    }

    /// <summary>A name that a wildcard found stays one on its way through a script's argument or a loop's variable.</summary>
    private Argument? FileNameIn(string name) =>
        Parameters.Numbered(name, State) is { IsFileName: true } file ? file : State.Variables.FileNameIn(name);

    private FieldBuilder Gather(Word word, bool isPattern)
    {
        var result = new Result(new(scope.Shell.Memory), MatchesFiles: false, Fields: null, isPattern);
        if (!IsPreview || !word.HasEffects)
        {
            AddParts(word, result);
        }

        return result.Field;
    }

    private void AddParts(Word word, Result result)
    {
        foreach (WordPart part in word.Parts)
        {
            if (part.Kind == PartKind.Literal)
            {
                result.Field.Add(part.Text, part.IsQuoted, isActive: !part.IsQuoted);
            }
            else if (part is { Kind: PartKind.Choice, Operator: [.., '+' or '-'] } && UsesOperand(part))
            {
                result.Field.Add("", part.IsQuoted);
                AddParts(part.Operand!, result);
            }
            else if (part is { Kind: PartKind.Commands, IsQuoted: false } && result.Fields is not null)
            {
                AddSplit(ValueOf(part), result);
            }
            else
            {
                result.Field.Add(ValueOf(part), part.IsQuoted, isActive: result.IsPattern && !part.IsQuoted);
            }
        }
    }

    private void AddSplit(string text, Result result)
    {
        const int BytesPerField = 96;
        var separators = new FieldSeparators(State.Variables);
        int start = separators.SkipBlanks(text, 0);
        if (start > 0 && (start == text.Length || !separators.IsMark(text[start])))
        {
            EndField(result);
        }

        while (start < text.Length)
        {
            (int end, int next) = separators.Measure(text, start);
            result.Field.Add(text.AsSpan(start..end), isQuoted: true);
            if (end < text.Length)
            {
                EndField(result);
            }

            if (int.IsPow2(result.Fields!.Count))
            {
                scope.Shell.Memory.Require((long)result.Fields.Count * BytesPerField, "for so many words");
            }

            start = next;
        }
    }

    private void EndField(Result result)
    {
        FieldBuilder field = result.Field;
        string text = field.ToString();
        if (result.MatchesFiles && field.HasWildcards
            && Glob.Find(text, field.IsLiteral, State.Directory, scope.Cancellation) is [_, ..] paths)
        {
            result.Fields!.AddRange(paths);
        }
        else if (field.IsStarted)
        {
            result.Fields!.Add(new(text));
        }

        field.Clear();
    }

    private bool UsesOperand(WordPart choice)
    {
        string? value = Parameters.Find(choice.Text, State);
        bool isMissing = value is null || (value.Length == 0 && choice.Operator[0] == ':');
        return isMissing != (choice.Operator[^1] == '+');
    }

    private string ValueOf(WordPart part)
    {
        switch (part.Kind)
        {
            case PartKind.Commands:
                (string output, LastStatus) = Substitution.Run(part.Commands!, scope);
                return output;
            case PartKind.Arithmetic:
                return $"{new Arithmetic(Text(part.Operand!), State.Variables).Evaluate()}";
            case PartKind.Length:
                return $"{Require(part.Text).EnumerateRunes().Count()}";
            case PartKind.Trim:
                return Parameters.Trim(Require(part.Text), part, Pattern(part.Operand!), scope.Cancellation);
            case PartKind.Choice when UsesOperand(part):
                return AssignOrFail(part, Text(part.Operand!));
            case PartKind.Choice:
                return Parameters.Find(part.Text, State) ?? "";
            default:
                return Require(part.Text);
        }
    }

    private string AssignOrFail(WordPart part, string operand)
    {
        if (part.Operator[^1] == '?')
        {
            throw new AbortException($"{part.Text}: {(operand.Length > 0 ? operand : "is not set, or is empty")}");
        }

        State.Variables.Set(Word.IsVariableName(part.Text) ? part.Text : throw new AbortException($"${part.Text} cannot be set"), operand);
        return operand;
    }

    private string Require(string name) => Parameters.Find(name, State)
        ?? (State.Options.HasFlag(ShellOptions.NoUnset) && !IsPreview ? throw new AbortException($"{name}: is not set") : "");

    /// <param name="Field">The argument that is being made.</param>
    /// <param name="MatchesFiles">Whether its wildcards find files.</param>
    /// <param name="Fields">Those before it, or null where nothing is split.</param>
    /// <param name="IsPattern">Whether the wildcards in variables count.</param>
    private sealed record Result(FieldBuilder Field, bool MatchesFiles, List<Argument>? Fields, bool IsPattern);
}
