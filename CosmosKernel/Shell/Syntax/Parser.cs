namespace CosmosKernel.Shell.Syntax;

/// <summary>Reads one line. The grammar has no nesting, so no input can exhaust the stack.</summary>
internal sealed class Parser
{
    /// <summary>Each stage takes a thread.</summary>
    public const int MostStages = 64;

    // Running the lines between such words unconditionally could do harm.
    private static readonly string[] ForeignKeywords =
        ["if", "then", "elif", "else", "fi", "for", "while", "until", "do", "done", "case", "esac", "function", "{", "}"];

    private readonly string _line;
    private readonly List<Token> _tokens;
    private int _next;

    private Parser(string line)
    {
        _line = line;
        _tokens = Lexer.Split(line);
    }

    private bool IsAtEnd => _next == _tokens.Count;

    /// <exception cref="SyntaxException">The line is not valid.</exception>
    public static List<Chain> Parse(string line) => new Parser(line).ReadLine();

    private List<Chain> ReadLine()
    {
        _tokens.ForEach(RefuseIfBroken);
        List<Chain> chains = [];
        while (!IsAtEnd)
        {
            chains.Add(ReadChain());
        }

        return chains;
    }

    private void RefuseIfBroken(Token token)
    {
        if (token.Kind is TokenKind.UnclosedWord or TokenKind.Unsupported)
        {
            throw new SyntaxException(TextOf(token) switch
            {
                _ when token.Kind == TokenKind.UnclosedWord => $"a quote is not closed in the word at column {token.Start + 1}",
                "${" => "'${' needs a variable's name and then '}'",
                string text => $"'{text}' is not supported; to pass it as text, put it in single quotes",
            });
        }
    }

    private Chain ReadChain()
    {
        int start = _tokens[_next].Start;
        List<Pipeline> pipelines = [ReadPipeline(needsSuccess: null)];
        while (Take(TokenKind.And) || Take(TokenKind.Or))
        {
            pipelines.Add(ReadPipeline(_tokens[_next - 1].Kind == TokenKind.And));
        }

        string text = _line[start.._tokens[_next - 1].End];
        return new(pipelines, IsBackground: !Take(TokenKind.Semicolon) && Take(TokenKind.Background), text);
    }

    private Pipeline ReadPipeline(bool? needsSuccess)
    {
        List<Stage> stages = [ReadStage()];
        while (Take(TokenKind.Pipe))
        {
            stages.Add(ReadStage());
        }

        return stages.Count <= MostStages
            ? new(stages, needsSuccess)
            : throw new SyntaxException($"a pipeline can have at most {MostStages} commands");
    }

    private Stage ReadStage()
    {
        if (IsAtEnd || _tokens[_next].EndsCommand)
        {
            string place = IsAtEnd ? $"after '{TextOf(_tokens[^1])}'" : $"before '{TextOf(_tokens[_next])}'";
            throw new SyntaxException($"a command is missing {place}");
        }

        var stage = new Stage([], [], []);
        while (!IsAtEnd && !_tokens[_next].EndsCommand)
        {
            Token token = _tokens[_next++];
            if (token.Word is null)
            {
                stage.Redirections.Add(new(token.Kind, token.NeedsFile ? ReadTarget(token) : null));
            }
            else if (stage.Words.Count == 0 && token.Word.ToAssignment() is { } assignment)
            {
                stage.Assignments.Add(assignment);
            }
            else
            {
                stage.Words.Add(token.Word);
                stage.EscapedReadings.AddRange(Lexer.ReadAsEscaped(_line, token));
            }
        }

        // In "(cd logs; rm * )", the second command would run in the wrong directory.
        if (stage.Words is [{ Parts: [{ IsQuoted: false, IsVariable: false, Text: ['(', ..] }, ..] }, ..])
        {
            throw new SyntaxException("'(' is not supported; to run commands with a directory of their own, put them in a script");
        }

        return stage.Words is [{ Plain: { } name }, ..] && Array.IndexOf(ForeignKeywords, name) >= 0
            ? throw new SyntaxException($"'{name}' is not supported; this shell has && and ||, but no blocks or loops")
            : stage;
    }

    private Word ReadTarget(Token redirection) =>
        (IsAtEnd ? null : _tokens[_next++].Word)
        ?? throw new SyntaxException($"a file's name is missing after '{TextOf(redirection)}'");

    private bool Take(TokenKind kind)
    {
        bool isNext = !IsAtEnd && _tokens[_next].Kind == kind;
        _next += isNext ? 1 : 0;
        return isNext;
    }

    private string TextOf(Token token) => _line[token.Start..token.End];
}
