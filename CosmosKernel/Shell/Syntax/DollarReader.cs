namespace CosmosKernel.Shell.Syntax;

/// <summary>Reads what follows a dollar sign.</summary>
internal readonly struct DollarReader(Lexer lexer, bool isQuoted)
{
    private const string SpecialVariables = "?#@*!";

    // Each comes before those that it starts with.
    private static readonly string[] Operators = [":-", ":=", ":+", ":?", "-", "=", "+", "?", "##", "#", "%%", "%"];

    /// <summary>Whether it is at most a variable's name.</summary>
    public bool IsSimple => lexer.Rest switch
    {
        ['(', ..] => false,
        ['{', .. var braced] => NameLength(braced, isBraced: true) is > 0 and int length && braced[length..] is ['}', ..],
        _ => true,
    };

    /// <summary>Returns null, and reads nothing, if the sign is just text.</summary>
    public WordPart? Read() => lexer.Rest switch
    {
        ['(', '(', ..] => lexer.Nest(ReadArithmetic),
        ['(', ..] => new("", isQuoted, PartKind.Commands) { Commands = new BlockParser(lexer).ReadParenthesized("$(") },
        ['{', ..] => lexer.Nest(ReadBraced),
        _ => ReadName(isBraced: false) is { Length: > 0 } name ? new(name, isQuoted, PartKind.Variable) : null,
    };

    private static int NameLength(ReadOnlySpan<char> text, bool isBraced)
    {
        if (text is [char first, ..] && (SpecialVariables.Contains(first) || (!isBraced && char.IsAsciiDigit(first))))
        {
            return 1;
        }

        int length = 0;
        while (length < text.Length && Word.IsNameCharacter(text[length]))
        {
            length++;
        }

        return length;
    }

    private string ReadName(bool isBraced)
    {
        string name = lexer.Rest[..NameLength(lexer.Rest, isBraced)].ToString();
        lexer.Position += name.Length;
        return name;
    }

    private WordPart ReadArithmetic()
    {
        int start = lexer.Position;
        lexer.Position += "((".Length;
        Word expression = new WordReader(lexer, WordPlace.Arithmetic).Read();
        if (!lexer.Rest.StartsWith("))"))
        {
            const string Message = "'$((' is not closed with '))'";
            throw lexer.IsAtEnd ? lexer.Unfinished(Message, start) : lexer.Mistake(Message, start);
        }

        lexer.Position += "))".Length;
        return new("", isQuoted, PartKind.Arithmetic) { Operand = expression };
    }

    private WordPart ReadBraced()
    {
        int start = lexer.Position++;
        bool isLength =
            lexer.Rest is ['#', .. var rest] && NameLength(rest, isBraced: true) is > 0 and int length && rest[length..] is ['}', ..];
        lexer.Position += isLength ? 1 : 0;
        var part = new WordPart(ReadName(isBraced: true), isQuoted, isLength ? PartKind.Length : PartKind.Variable);
        if (part.Text.Length > 0 && ReadOperator() is { } sign)
        {
            bool isTrim = sign[0] is '#' or '%';
            Word operand = new WordReader(lexer, isQuoted && !isTrim ? WordPlace.QuotedOperand : WordPlace.Operand).Read();
            part = part with { Kind = isTrim ? PartKind.Trim : PartKind.Choice, Operator = sign, Operand = operand };
            if (lexer.IsAtEnd)
            {
                throw lexer.Unfinished("'${' is not closed with '}'", start);
            }
        }

        if (part.Text.Length == 0 || lexer.Rest is not ['}', ..])
        {
            throw lexer.Mistake($"'${{' needs a variable's name, and then '}}' or one of {string.Join(' ', Operators)}", start);
        }

        lexer.Position++;
        return part;
    }

    private string? ReadOperator()
    {
        foreach (string sign in Operators)
        {
            if (lexer.Rest.StartsWith(sign))
            {
                lexer.Position += sign.Length;
                return sign;
            }
        }

        return null;
    }
}
