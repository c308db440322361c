using System.Text;

namespace CosmosKernel.Shell.Syntax;

/// <summary>Reads one word: its quotes, and where it ends.</summary>
internal sealed class WordReader(Lexer lexer, WordPlace place = WordPlace.Command)
{
    // After a backslash, these show that it was meant as an escape. Wildcards do not, as in dir\*.
    private const string UsuallyEscaped = "()[]{}'\"$!#,=";
    private const int MostEscapedBoundaries = 16;

    private readonly StringBuilder _literal = new();
    private readonly List<WordPart> _parts = [];
    private char? _quote;
    private int _openParentheses;
    private int _escapedBoundaries;

    /// <summary>Whether a quote may still be open at the end of the text.</summary>
    public bool MayBeOpen { get; init; }

    /// <summary>Above 0 only for the reading that other shells would give a word.</summary>
    private int BoundariesToEscape { get; init; }

    private bool IsQuoted => _quote is not null || place >= WordPlace.QuotedOperand;

    /// <summary>
    /// What a word that ends with a backslash would be where that is an escape: joined with the next word, with the next two, and so
    /// on. Each reading ends with the name that holds the last join.
    /// </summary>
    public static List<Word> ReadAsEscaped(string text, int start, int end)
    {
        List<Word> readings = [];
        for (int joins = 1; joins <= MostEscapedBoundaries && text[end - 1] == '\\'; joins++)
        {
            var reader = new WordReader(new(text) { Position = start }) { BoundariesToEscape = joins, MayBeOpen = true };
            Word reading = reader.Read();
            if (reader._escapedBoundaries < joins)
            {
                break;
            }

            readings.Add(reading);
        }

        return readings;
    }

    public Word Read()
    {
        int start = lexer.Position;
        while (lexer.Rest is [char next, ..] && (_quote is not null || !EndsAt(next)))
        {
            lexer.RefuseUndecodable([next]);
            lexer.Position++;
            if (BoundariesToEscape == 0)
            {
                Take(next);
            }
            else if (!TryTakeAsOtherShells(next))
            {
                break;
            }
        }

        if (_quote is not null && !MayBeOpen)
        {
            throw lexer.Unfinished($"a quote is not closed in the word at column {lexer.ColumnOf(start)}", start);
        }

        EndLiteral();
        return new(_parts);
    }

    private bool EndsAt(char next) => place switch
    {
        WordPlace.Command => Lexer.IsBoundary(next) || (next == ')' && lexer.OpenParentheses == 0),
        WordPlace.Pattern => Lexer.IsBoundary(next) || next == ')',
        WordPlace.Arithmetic => next == ')' && _openParentheses == 0,
        WordPlace.Document => false,
        _ => next == '}',
    };

    private bool OpensQuote(char next) => next == '"' ? place <= WordPlace.QuotedOperand : next == '\'' && place <= WordPlace.Operand;

    private void Take(char next)
    {
        if (next == _quote || (_quote is null && OpensQuote(next)))
        {
            EndLiteral(keepIfEmpty: _quote is not null && lexer.Text[lexer.Position - 2] == _quote);
            _quote = _quote is null ? next : null;
        }
        else if (next == '$' && _quote != '\'' && new DollarReader(lexer, IsQuoted).Read() is { } part)
        {
            EndLiteral();
            _parts.Add(part);
        }
        else
        {
            int step = _quote is not null ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
            _openParentheses += step;
            lexer.OpenParentheses += place == WordPlace.Command ? step : 0;
            _literal.Append(next);
        }
    }

    /// <summary>Returns false where the reading ends.</summary>
    private bool TryTakeAsOtherShells(char next)
    {
        if (_quote is null && next == '\\' && lexer.Rest is [not '\n' and char escaped, ..]
            && (Lexer.IsBoundary(escaped) ? _escapedBoundaries < BoundariesToEscape : UsuallyEscaped.Contains(escaped)))
        {
            EndLiteral();
            _parts.Add(new($"{escaped}", IsQuoted: true));
            _escapedBoundaries += Lexer.IsBoundary(escaped) ? 1 : 0;
            lexer.Position++;
            return true;
        }

        if (_quote is null && next is '/' or '\\' && _escapedBoundaries == BoundariesToEscape)
        {
            return false;
        }

        // What has to be worked out first has no name to look for.
        if (next == '$' && _quote != '\'' && !new DollarReader(lexer, IsQuoted).IsSimple)
        {
            _escapedBoundaries = 0;
            return false;
        }

        Take(next);
        return true;
    }

    private void EndLiteral(bool keepIfEmpty = false)
    {
        if (_literal.Length > 0 || keepIfEmpty)
        {
            _parts.Add(new(_literal.ToString(), IsQuoted));
            _literal.Clear();
        }
    }
}
