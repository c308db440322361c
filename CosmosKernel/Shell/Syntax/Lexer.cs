namespace CosmosKernel.Shell.Syntax;

/// <summary>
/// A place in the text, and the operators and keywords there. The parser asks for what it expects, since a keyword or a parenthesis is
/// plain text almost everywhere. There is no escape character: a backslash is ordinary, as <c>0:\dir</c> and <c>\_SB</c> need.
/// </summary>
/// <param name="text">Its lines end with LF.</param>
/// <param name="scriptName">For messages, if the text is a file's.</param>
internal sealed class Lexer(string text, string? scriptName = null)
{
    private const string OperatorCharacters = "|&;<>";
    private const char Undecodable = '\uFFFD';
    private const int LongestKeyword = 8;

    // Each comes before those that it starts with.
    private static readonly (string Text, TokenKind Kind)[] Operators =
    [
        ("2>&1", TokenKind.ErrorsToOutput), ("1>&2", TokenKind.OutputToErrors), (">&2", TokenKind.OutputToErrors),
        ("2>>", TokenKind.AppendErrors), ("2>", TokenKind.WriteErrors), ("1>>", TokenKind.Append), ("1>", TokenKind.Write),
        ("&>>", TokenKind.AppendBoth), ("&>", TokenKind.WriteBoth), (">>", TokenKind.Append), (">&", TokenKind.Unsupported),
        (">", TokenKind.Write), ("<<<", TokenKind.Unsupported), ("<<-", TokenKind.IndentedDocument), ("<<", TokenKind.Document),
        ("<&", TokenKind.Unsupported), ("<", TokenKind.Read), ("&&", TokenKind.And), ("&", TokenKind.Background),
        ("||", TokenKind.Or), ("|", TokenKind.Pipe), (";;", TokenKind.ArmEnd), (";", TokenKind.Semicolon), ("\n", TokenKind.LineEnd),
    ];

    private (int Position, int Number) _line = (0, 1);

    public string Text => text;

    public int Position { get; set; }

    public bool IsAtEnd => Position == text.Length;

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    /// <summary>How many blocks and expansions are open.</summary>
    public int Nesting { get; set; }

    /// <summary>
    /// Within <c>( )</c> or <c>$( )</c>, how many parentheses the words of the current command have opened. Otherwise null.
    /// </summary>
    public int? OpenParentheses { get; set; }

    /// <summary>Those that the current line has announced.</summary>
    public Queue<HereDocument> Documents { get; } = [];

    /// <summary>Whether the character ends a word that is not quoted. The no-break space comes with text from web pages.</summary>
    public static bool IsBoundary(char character) => char.IsWhiteSpace(character) || OperatorCharacters.Contains(character);

    /// <summary>For Tab, which needs the words of an unfinished line. Within an open <c>$(</c>, it gives those after that.</summary>
    public static List<Token> Split(string line)
    {
        var lexer = new Lexer(line);
        List<Token> tokens = [];
        for (lexer.SkipBlanks(); !lexer.IsAtEnd; lexer.SkipBlanks())
        {
            int start = lexer.Position;
            try
            {
                Token token = lexer.PeekOperator() ?? new(TokenKind.Word, start, 0, new WordReader(lexer) { MayBeOpen = true }.Read());
                lexer.Position = Math.Max(lexer.Position, token.End);
                tokens.Add(token with { End = lexer.Position });
            }
            catch (SyntaxException)
            {
                int inner = line.IndexOf("$(", start, StringComparison.Ordinal);
                lexer = new(line) { Position = inner >= 0 ? inner + "$(".Length : line.Length };
                tokens.Clear();
            }
        }

        return tokens;
    }

    /// <summary>Passes over blanks and a comment, but not over the end of the line.</summary>
    public void SkipBlanks()
    {
        while (Rest is [not '\n' and char next, ..] && char.IsWhiteSpace(next))
        {
            Position++;
        }

        if (Rest is ['#', ..])
        {
            Position = text.IndexOf('\n', Position) is >= 0 and int end ? end : text.Length;
        }
    }

    public void SkipLineEnds()
    {
        while (Take(TokenKind.LineEnd))
        {
            while (Documents.TryDequeue(out HereDocument? document))
            {
                document.Read(this);
            }
        }
    }

    public Token? PeekOperator()
    {
        SkipBlanks();
        foreach ((string spelling, TokenKind kind) in Operators)
        {
            if (Rest.StartsWith(spelling))
            {
                return new(kind, Position, Position + spelling.Length);
            }
        }

        return null;
    }

    /// <summary>The next word, if it is short enough to be a keyword, or the next parenthesis.</summary>
    public string PeekKeyword()
    {
        SkipBlanks();
        int length = 0;
        while (length <= LongestKeyword && length < Rest.Length && !IsBoundary(Rest[length]) && Rest[length] is not ('(' or ')'))
        {
            length++;
        }

        return Rest[..(Rest is ['(' or ')', ..] ? 1 : length)].ToString();
    }

    public bool Take(TokenKind kind)
    {
        Token? next = PeekOperator();
        Position = next?.Kind == kind ? next.Value.End : Position;
        return next?.Kind == kind;
    }

    public bool Take(string keyword)
    {
        bool isNext = PeekKeyword() == keyword;
        Position += isNext ? keyword.Length : 0;
        return isNext;
    }

    /// <summary>Returns null at an operator, at the end, and at the parenthesis that closes a group.</summary>
    public Word? ReadWord(WordPlace place = WordPlace.Command)
    {
        if (PeekOperator() is not null)
        {
            return null;
        }

        int start = Position;
        Word word = new WordReader(this, place).Read();
        return Position > start ? word : null;
    }

    /// <summary>Reads something that may hold more of its kind. No text can exhaust the stack this way.</summary>
    public T Nest<T>(Func<T> read)
    {
        if (++Nesting > Parser.GreatestNesting)
        {
            throw Mistake($"blocks and expansions are nested more than {Parser.GreatestNesting} deep", Position);
        }

        T result = read();
        Nesting--;
        return result;
    }

    /// <summary>A comment may be in any code page, but a guess at a name could touch the wrong file.</summary>
    public void RefuseUndecodable(ReadOnlySpan<char> piece)
    {
        if (scriptName is not null && piece.Contains(Undecodable))
        {
            throw Mistake("this line is not valid Unicode; save the file as UTF-8", Position);
        }
    }

    public string PlaceOf(int position)
    {
        if (scriptName is null)
        {
            return "";
        }

        (int from, int to) = (Math.Min(position, _line.Position), Math.Max(position, _line.Position));
        _line = (position, _line.Number + (Math.Sign(position - _line.Position) * text.AsSpan(from..to).Count('\n')));
        return $"{scriptName}:{_line.Number}: ";
    }

    public int ColumnOf(int position) => position - text.AsSpan(0, position).LastIndexOf('\n');

    public SyntaxException Mistake(string message, int position) => new(PlaceOf(position) + message);

    public SyntaxException Unfinished(string message, int position) => new(PlaceOf(position) + message) { IsUnfinished = true };

    /// <summary>What comes next, for a message.</summary>
    public string DescribeNext() => PeekOperator() switch
    {
        { Kind: TokenKind.LineEnd } => "the end of the line",
        { } token => $"'{text[token.Start..token.End]}'",
        null => IsAtEnd ? "the end" : $"'{PeekKeyword()}'",
    };
}
