using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>The two halves of <c>s/pattern/replacement/</c>.</summary>
internal static class SedPatterns
{
    private const string EscapedLetters = "afnrtvx";

    /// <summary>Returns null for an empty pattern.</summary>
    public static LongestMatches? Compile(string text, bool isExtended, bool ignoresCase)
    {
        if (text.Length == 0)
        {
            return null;
        }

        var plain = new StringBuilder();
        for (int index = 0; index < text.Length;)
        {
            char next = text[index++];
            if (next != '\\' || index == text.Length)
            {
                plain.Append(next);
            }
            else if (ReadControl(text, ref index) is { } control)
            {
                plain.Append(control is '.' or '*' or '[' or '^' or '$' or '\\' ? @"\" : "").Append(control);
            }
            else
            {
                plain.Append(next).Append(text[index++]);
            }
        }

        return new(PosixPattern.Compile(text, () => PosixPattern.Translate(plain.ToString(), isExtended), ignoresCase));
    }

    /// <summary>Reads what follows a backslash, if it is such as <c>n</c> or <c>x41</c>.</summary>
    public static char? ReadControl(string text, ref int index) =>
        EscapedLetters.Contains(text[index]) && Escapes.Read(text, ref index) is { } value ? (char)value : null;

    /// <summary>Fills in <c>&amp;</c> and <c>\1</c>, and obeys <c>\U</c>, <c>\L</c>, <c>\E</c>, <c>\u</c> and <c>\l</c>.</summary>
    public static void AppendReplacement(StringBuilder result, string replacement, Match match)
    {
        char casing = 'E';
        char nextCasing = 'E';
        for (int index = 0; index < replacement.Length;)
        {
            char next = replacement[index++];
            ReadOnlySpan<char> piece = next == '&' ? match.ValueSpan : replacement.AsSpan(index - 1, 1);
            if (next == '\\' && index < replacement.Length)
            {
                piece = ReadEscaped(replacement, ref index, match, ref casing, ref nextCasing);
            }

            if (casing == 'E' && nextCasing == 'E')
            {
                result.Append(piece);
                continue;
            }

            foreach (char character in piece)
            {
                char wanted = nextCasing == 'E' ? casing : nextCasing;
                result.Append(
                    wanted == 'U' ? char.ToUpperInvariant(character) : wanted == 'L' ? char.ToLowerInvariant(character) : character);
                nextCasing = 'E';
            }
        }
    }

    private static ReadOnlySpan<char> ReadEscaped(
        string replacement, scoped ref int index, Match match, scoped ref char casing, scoped ref char nextCasing)
    {
        if (ReadControl(replacement, ref index) is { } control)
        {
            return control.ToString();
        }

        char letter = replacement[index++];
        switch (letter)
        {
            case >= '0' and <= '9':
                return match.Groups[letter - '0'].ValueSpan;
            case 'U' or 'L' or 'E':
                casing = letter;
                return [];
            case 'u' or 'l':
                nextCasing = char.ToUpperInvariant(letter);
                return [];
            default:
                return replacement.AsSpan(index - 1, 1);
        }
    }
}
