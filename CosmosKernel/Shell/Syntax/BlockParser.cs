namespace CosmosKernel.Shell.Syntax;

/// <summary>Reads one block, or the definition of a function.</summary>
internal sealed class BlockParser(Lexer lexer)
{
    private readonly Parser _parser = new(lexer);
    private readonly int _start = lexer.Position;
    private string _opening = "";

    public static bool Opens(string keyword) => keyword is "if" or "while" or "until" or "for" or "case" or "function" or "{" or "(";

    /// <summary>Returns null, and reads nothing, before a simple command.</summary>
    public Block? TryRead()
    {
        _opening = lexer.PeekKeyword();
        return Opens(_opening) ? lexer.Nest(ReadOpened) : TryReadFunction();
    }

    /// <summary>Reads from an opening parenthesis to its closing one.</summary>
    public List<Chain> ReadParenthesized(string opening) => lexer.Nest(() =>
    {
        _opening = opening;
        int? outer = lexer.OpenParentheses;
        lexer.Position++;
        lexer.OpenParentheses = 0;
        List<Chain> body = opening == "(" ? ReadCommands() : _parser.ReadList();
        Expect(")");
        lexer.OpenParentheses = outer;
        return body;
    });

    private Block ReadOpened()
    {
        if (_opening == "(")
        {
            return lexer.Rest.StartsWith("((")
                ? throw lexer.Mistake("'((' is not supported; write [ $((…)) -ne 0 ], or '( (' for two groups", _start)
                : new Block.Group(ReadParenthesized("("), IsApart: true);
        }

        lexer.Take(_opening);
        switch (_opening)
        {
            case "if":
                return ReadConditional();
            case "while" or "until":
                return new Block.Loop(ReadCommands(), NeedsSuccess: _opening == "while", ReadLoopBody());
            case "for":
                return ReadEach();
            case "case":
                return ReadSelection();
            case "function":
                lexer.SkipBlanks();
                string name = ReadFunctionName();
                TakeEmptyParentheses();
                return name.Length > 0 ? ReadFunctionBody(name) : throw Missing("a name");
            default:
                List<Chain> body = ReadCommands();
                Expect("}");
                return new Block.Group(body, IsApart: false);
        }
    }

    private Block.Conditional ReadConditional()
    {
        List<Block.Branch> branches = [];
        do
        {
            List<Chain> condition = ReadCommands();
            Expect("then");
            branches.Add(new(condition, ReadCommands()));
        }
        while (lexer.Take("elif"));
        List<Chain>? otherwise = lexer.Take("else") ? ReadCommands() : null;
        Expect("fi");
        return new(branches, otherwise);
    }

    private Block.Each ReadEach()
    {
        if (lexer.PeekKeyword() == "(" || lexer.ReadWord()?.Plain is not { } name || !Word.IsVariableName(name))
        {
            throw lexer.Mistake("'for' needs a variable's name, as in: for n in $(seq 10); do echo $n; done", _start);
        }

        lexer.SkipLineEnds();
        List<Word>? words = lexer.Take("in") ? [] : null;
        while (words is not null && lexer.ReadWord() is { } word)
        {
            words.Add(word);
        }

        lexer.Take(TokenKind.Semicolon);
        lexer.SkipLineEnds();
        return new(name, words, ReadLoopBody());
    }

    private List<Chain> ReadLoopBody()
    {
        Expect("do");
        List<Chain> body = ReadCommands();
        Expect("done");
        return body;
    }

    private Block.Selection ReadSelection()
    {
        Word subject = lexer.ReadWord() ?? throw Missing("a word");
        lexer.SkipLineEnds();
        Expect("in");
        List<Block.Arm> arms = [];
        do
        {
            lexer.SkipLineEnds();
            if (lexer.PeekKeyword() != "esac")
            {
                arms.Add(ReadArm());
            }
        }
        while (lexer.Take(TokenKind.ArmEnd));
        Expect("esac");
        return new(subject, arms);
    }

    private Block.Arm ReadArm()
    {
        lexer.Take("(");
        List<Word> patterns = [];
        do
        {
            patterns.Add(lexer.ReadWord(WordPlace.Pattern) ?? throw Missing(patterns.Count == 0 ? "'esac'" : "a pattern"));
        }
        while (lexer.Take(TokenKind.Pipe));
        Expect(")");
        return new(patterns, _parser.ReadList());
    }

    /// <summary><c>echo ()</c> prints its argument, so with a blank the parentheses begin a function only if a block follows.</summary>
    private Block.Function? TryReadFunction()
    {
        int start = lexer.Position;
        string name = ReadFunctionName();
        bool isJoined = lexer.Rest is ['(', ..];
        if (name.Length > 0 && TakeEmptyParentheses() && (isJoined || Opens(PeekAfterLineEnds())))
        {
            _opening = $"{name}()";
            return ReadFunctionBody(name);
        }

        lexer.Position = start;
        return null;
    }

    private string PeekAfterLineEnds() =>
        new Lexer(lexer.Text) { Position = lexer.Text.Length - lexer.Rest.TrimStart().Length }.PeekKeyword();

    private string ReadFunctionName()
    {
        int start = lexer.Position;
        while (lexer.Rest is [char next, ..] && (Word.IsNameCharacter(next) || (next == '-' && lexer.Position > start)))
        {
            lexer.Position++;
        }

        return lexer.Text[start..lexer.Position];
    }

    private bool TakeEmptyParentheses()
    {
        int start = lexer.Position;
        bool areThere = lexer.Rest is not ['#', ..] && lexer.Take("(") && lexer.Take(")");
        lexer.Position = areThere ? lexer.Position : start;
        return areThere;
    }

    private Block.Function ReadFunctionBody(string name)
    {
        lexer.SkipLineEnds();
        return lexer.IsAtEnd ? throw Missing("'{'") : new(name, lexer.Nest(_parser.ReadStage));
    }

    private List<Chain> ReadCommands() => _parser.ReadList() is [_, ..] commands ? commands : throw Missing("a command");

    private void Expect(string keyword)
    {
        if (!lexer.Take(keyword))
        {
            throw Missing($"'{keyword}'");
        }
    }

    private SyntaxException Missing(string what) => lexer.IsAtEnd
        ? lexer.Unfinished($"'{_opening}' lacks {what}", _start)
        : lexer.Mistake($"'{_opening}' needs {what} before {lexer.DescribeNext()}", lexer.Position);
}
