namespace CosmosKernel.Shell.Syntax;

/// <summary>
/// Reads lists of commands. <see cref="BlockParser"/> reads <c>if</c>, loops and the like, and both call each other. A word is a keyword
/// only where a command begins, and a parenthesis within a command's words is text unless it closes a group.
/// </summary>
internal sealed class Parser(Lexer lexer)
{
    /// <summary>Each stage takes a thread.</summary>
    public const int MostStages = 64;

    public const int GreatestNesting = 64;

    private static readonly string[] ClosingWords = ["then", "elif", "else", "fi", "do", "done", "esac", "}", ")"];

    // Where the last command ended, without the blanks and the comment after it.
    private int _end;

    private bool IsAtListEnd =>
        ClosingWords.Contains(lexer.PeekKeyword()) || lexer.IsAtEnd || lexer.PeekOperator() is { Kind: TokenKind.ArmEnd };

    /// <param name="text">One line or more.</param>
    /// <param name="scriptName">For messages, if the text is a file's.</param>
    /// <exception cref="SyntaxException">The text is not valid.</exception>
    public static List<Chain> Parse(string text, string? scriptName = null)
    {
        var lexer = new Lexer(text, scriptName);
        List<Chain> chains = new Parser(lexer).ReadList();
        if (!lexer.IsAtEnd)
        {
            throw lexer.Mistake($"{lexer.DescribeNext()} has nothing to go with", lexer.Position);
        }

        return lexer.Documents.TryPeek(out HereDocument? document) ? throw document.Unfinished(lexer) : chains;
    }

    /// <summary>Whether the text stops within a quote or a block, or after an operator.</summary>
    public static bool IsUnfinished(string text)
    {
        try
        {
            Parse(text);
            return false;
        }
        catch (SyntaxException error)
        {
            return error.IsUnfinished;
        }
    }

    /// <summary>Reads up to the end of the text, or to a word that closes something.</summary>
    public List<Chain> ReadList()
    {
        List<Chain> chains = [];
        for (lexer.SkipLineEnds(); !IsAtListEnd; lexer.SkipLineEnds())
        {
            chains.Add(ReadChain());
        }

        return chains;
    }

    public Stage ReadStage()
    {
        lexer.OpenParentheses = lexer.OpenParentheses is null ? null : 0;
        if (IsAtListEnd || lexer.PeekOperator() is { EndsCommand: true })
        {
            throw lexer.Mistake($"a command is missing before {lexer.DescribeNext()}", lexer.Position);
        }

        var stage = new Stage([], [], []) { Block = new BlockParser(lexer).TryRead() };
        do
        {
            _end = lexer.Position;
        }
        while (TryReadRedirection(stage) || (stage.Block is null && TryReadWord(stage)));
        return stage;
    }

    private Chain ReadChain()
    {
        int start = lexer.Position;
        List<Pipeline> pipelines = [ReadPipeline(needsSuccess: null)];
        while (TakeJoint(TokenKind.And, TokenKind.Or) is { } joint)
        {
            pipelines.Add(ReadPipeline(joint == TokenKind.And));
        }

        bool isBackground = lexer.Take(TokenKind.Background);
        if (!isBackground && !lexer.Take(TokenKind.Semicolon) && lexer.PeekOperator() is not { Kind: TokenKind.LineEnd } && !IsAtListEnd)
        {
            throw lexer.Mistake($"a ';' is missing before {lexer.DescribeNext()}", lexer.Position);
        }

        return new(pipelines, isBackground, isBackground ? lexer.Text[start.._end] : "");
    }

    /// <summary>Takes an operator that a command must follow, which may be on a later line.</summary>
    private TokenKind? TakeJoint(params ReadOnlySpan<TokenKind> kinds)
    {
        if (lexer.PeekOperator() is not { } joint || !kinds.Contains(joint.Kind))
        {
            return null;
        }

        string spelling = lexer.DescribeNext();
        lexer.Position = joint.End;
        lexer.SkipLineEnds();
        return lexer.IsAtEnd ? throw lexer.Unfinished($"a command is missing after {spelling}", joint.Start) : joint.Kind;
    }

    private Pipeline ReadPipeline(bool? needsSuccess)
    {
        bool isNegated = lexer.Take("!");
        int start = lexer.Position;
        bool isTimed = lexer.Take("time") && BlockParser.Opens(lexer.PeekKeyword());
        lexer.Position = isTimed ? lexer.Position : start;
        string place = lexer.PlaceOf(start);
        List<Stage> stages = [ReadStage()];
        while (TakeJoint(TokenKind.Pipe) is not null)
        {
            stages.Add(ReadStage());
        }

        return stages.Count <= MostStages
            ? new(stages, needsSuccess) { IsNegated = isNegated, IsTimed = isTimed, Place = place }
            : throw lexer.Mistake($"a pipeline can have at most {MostStages} commands", start);
    }

    private bool TryReadWord(Stage stage)
    {
        // Everybody ends the command of "find -exec" this way.
        if (lexer.Rest.StartsWith(@"\;") && stage.Words.Exists(word => word.Plain is "-exec" or "--exec"))
        {
            lexer.Position += @"\;".Length;
            stage.Words.Add(new([new(";", IsQuoted: true)]));
            return true;
        }

        int start = lexer.Position;
        if (lexer.ReadWord() is not { } word)
        {
            return false;
        }

        if (stage.Words.Count > 0 || word.ToAssignment() is not { } assignment)
        {
            RefuseMisplaced(stage, word, start);
            stage.Words.Add(word);
            stage.EscapedReadings.AddRange(WordReader.ReadAsEscaped(lexer.Text, start, lexer.Position));
            return true;
        }

        stage.Assignments.Add(assignment);
        return true;
    }

    /// <summary>Taken for a command's name, such a word would let the commands after it run unconditionally.</summary>
    private void RefuseMisplaced(Stage stage, Word word, int start)
    {
        string opening = lexer.Text[start] == '(' ? "(" : word.Plain ?? "";
        if (stage.Words.Count == 0 && (BlockParser.Opens(opening) || ClosingWords.Contains(opening)))
        {
            throw lexer.Mistake($"'{opening}' must come first in its command", start);
        }
    }

    private bool TryReadRedirection(Stage stage)
    {
        if (lexer.PeekOperator() is not { EndsCommand: false } token)
        {
            return false;
        }

        string spelling = lexer.DescribeNext();
        if (token.Kind == TokenKind.Unsupported)
        {
            throw lexer.Mistake($"{spelling} is not supported here; 'help syntax' lists the redirections", token.Start);
        }

        lexer.Position = token.End;
        if (token.Kind is TokenKind.Document or TokenKind.IndentedDocument)
        {
            stage.Redirections.Add(new(token.Kind, Target: null) { Document = AnnounceDocument(token) });
            return true;
        }

        Word? target = token.NeedsFile ? lexer.ReadWord() : null;
        if (token.NeedsFile && target is null)
        {
            throw lexer.Mistake($"a file's name is missing after {spelling}", token.Start);
        }

        stage.Redirections.Add(new(token.Kind, target));
        return true;
    }

    private HereDocument AnnounceDocument(Token token)
    {
        lexer.SkipBlanks();
        int start = lexer.Position;
        if (lexer.ReadWord() is null)
        {
            throw lexer.Mistake("the word that ends the text is missing after '<<'", token.Start);
        }

        string typed = lexer.Text[start..lexer.Position];
        string end = string.Concat(typed.Split('\'', '"', '\\'));
        var document = new HereDocument(end, isQuoted: end != typed, dropsTabs: token.Kind == TokenKind.IndentedDocument, token.Start);
        lexer.Documents.Enqueue(document);
        return document;
    }
}
