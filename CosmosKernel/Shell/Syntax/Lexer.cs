using System.Text;

namespace CosmosKernel.Shell.Syntax;

/// <summary>Splits a line into words and operators. It accepts anything, because Tab needs the tokens of unfinished lines too.</summary>
/// <remarks>There is no escape character: a backslash is ordinary everywhere, as <c>0:\dir</c> and <c>\_SB</c> need.</remarks>
internal sealed class Lexer
{
    private const string OperatorCharacters = "|&;<>";
    private const string SpecialVariables = "?#@*!";

    // After a backslash, these show that it was meant as an escape. Wildcards do not, as in dir\*.
    private const string UsuallyEscaped = "()[]{}'\"$!#,=";
    private const int MostEscapedBoundaries = 16;

    // Each comes before those that it starts with.
    private static readonly (string Text, TokenKind Kind)[] Operators =
    [
        ("2>&1", TokenKind.ErrorsToOutput), ("1>&2", TokenKind.OutputToErrors), (">&2", TokenKind.OutputToErrors),
        ("2>>", TokenKind.AppendErrors), ("2>", TokenKind.WriteErrors), ("1>>", TokenKind.Append), ("1>", TokenKind.Write),
        ("&>>", TokenKind.AppendBoth), ("&>", TokenKind.WriteBoth), (">>", TokenKind.Append), (">", TokenKind.Write),
        ("<<", TokenKind.Unsupported), ("<", TokenKind.Read),
        ("&&", TokenKind.And), ("&", TokenKind.Background),
        ("||", TokenKind.Or), ("|", TokenKind.Pipe), (";", TokenKind.Semicolon),
    ];

    private readonly string _line;
    private readonly StringBuilder _literal = new();
    private List<WordPart> _parts = [];
    private int _position;

    // Above 0 only for the reading that other shells would give a word.
    private int _boundariesToEscape;
    private int _escapedBoundaries;

    private Lexer(string line) => _line = line;

    public static List<Token> Split(string line) => new Lexer(line).ReadAll();

    /// <summary>
    /// What a word that ends with a backslash would be where that is an escape: joined with the next word, with the next two, and so
    /// on. Each reading ends with the name that holds the last join.
    /// </summary>
    public static List<Word> ReadAsEscaped(string line, Token word)
    {
        List<Word> readings = [];
        for (int joins = 1; joins <= MostEscapedBoundaries && line[word.End - 1] == '\\'; joins++)
        {
            var lexer = new Lexer(line) { _position = word.Start, _boundariesToEscape = joins };
            if (lexer.ReadWord().Word is not { } reading || lexer._escapedBoundaries < joins)
            {
                break;
            }

            readings.Add(reading);
        }

        return readings;
    }

    /// <summary>Whether the character ends a word that is not quoted.</summary>
    public static bool IsBoundary(char character) => IsBlank(character) || OperatorCharacters.Contains(character);

    /// <summary>Includes the no-break space, which comes with text that is copied from a web page.</summary>
    private static bool IsBlank(char character) => char.IsWhiteSpace(character);

    private List<Token> ReadAll()
    {
        List<Token> tokens = [];
        while (_position < _line.Length && _line[_position] != '#')
        {
            if (IsBlank(_line[_position]))
            {
                _position++;
            }
            else
            {
                tokens.Add(ReadOperator() ?? ReadWord());
            }
        }

        return tokens;
    }

    private Token? ReadOperator()
    {
        foreach ((string text, TokenKind kind) in Operators)
        {
            if (_line.AsSpan(_position).StartsWith(text))
            {
                _position += text.Length;
                return new(kind, _position - text.Length, _position);
            }
        }

        return null;
    }

    private Token ReadWord()
    {
        int start = _position;
        char? quote = null;
        _parts = [];
        while (_position < _line.Length && (quote is not null || !IsBoundary(_line[_position])))
        {
            char next = _line[_position++];
            bool mayEscape = _boundariesToEscape > 0 && quote is null;
            if (mayEscape && next == '\\' && TryReadEscaped())
            {
                continue;
            }

            if (mayEscape && next is '/' or '\\' && _escapedBoundaries == _boundariesToEscape)
            {
                break;
            }

            if (next == quote || (quote is null && next is '"' or '\''))
            {
                EndLiteral(quote is not null, keepIfEmpty: quote is not null && (_line[_position - 2] == quote));
                quote = quote is null ? next : null;
            }
            else if (next != '$' || quote == '\'')
            {
                _literal.Append(next);
            }
            else if (ReadVariableName() is { } name)
            {
                EndLiteral(quote is not null);
                _parts.Add(new(name, quote is not null, IsVariable: true));
            }
            else if (_line.AsSpan(_position) is ['(' or '{', ..])
            {
                _literal.Clear();
                return new(TokenKind.Unsupported, _position - 1, ++_position);
            }
            else
            {
                _literal.Append(next);
            }
        }

        EndLiteral(quote is not null);
        return new(quote is null ? TokenKind.Word : TokenKind.UnclosedWord, start, _position, new(_parts));
    }

    private bool TryReadEscaped()
    {
        if (_position == _line.Length)
        {
            return false;
        }

        char next = _line[_position];
        if (IsBoundary(next) ? _escapedBoundaries == _boundariesToEscape : !UsuallyEscaped.Contains(next))
        {
            return false;
        }

        EndLiteral(isQuoted: false);
        _parts.Add(new($"{next}", IsQuoted: true));
        _escapedBoundaries += IsBoundary(next) ? 1 : 0;
        _position++;
        return true;
    }

    private void EndLiteral(bool isQuoted, bool keepIfEmpty = false)
    {
        if (_literal.Length > 0 || keepIfEmpty)
        {
            _parts.Add(new(_literal.ToString(), isQuoted));
            _literal.Clear();
        }
    }

    /// <summary>Reads what follows a dollar sign, if that names a variable.</summary>
    private string? ReadVariableName()
    {
        bool isBraced = _line.AsSpan(_position) is ['{', ..];
        int start = _position + (isBraced ? 1 : 0);
        int end = start;
        if (start < _line.Length && (SpecialVariables.Contains(_line[start]) || (!isBraced && char.IsAsciiDigit(_line[start]))))
        {
            end++;
        }
        else
        {
            while (end < _line.Length && Word.IsNameCharacter(_line[end]))
            {
                end++;
            }
        }

        if (end == start || (isBraced && _line.AsSpan(end) is not ['}', ..]))
        {
            return null;
        }

        _position = end + (isBraced ? 1 : 0);
        return _line[start..end];
    }
}
