using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Rewrites POSIX's regular expressions as .NET's. What POSIX leaves undefined, such as <c>\d</c>, has .NET's meaning.</summary>
internal static class PosixPattern
{
    /// <summary>Plain characters in a basic expression, which a backslash makes special.</summary>
    private const string SpecialIfExtended = "(){}|+?";

    /// <summary>A character beyond U+FFFF is two of .NET's.</summary>
    private const string AnyCharacter = @"(?:[\uD800-\uDBFF][\uDC00-\uDFFF]|[^\uD800-\uDFFF])";

    /// <summary>Nothing can interrupt a match, and some patterns would take years over one line.</summary>
    private static readonly TimeSpan LineLimit = TimeSpan.FromSeconds(3);

    /// <param name="typed">The pattern as the user knows it.</param>
    /// <param name="translate">Gives .NET's spelling of it.</param>
    /// <param name="ignoresCase">Whether it matches in any case.</param>
    public static Regex Compile(string typed, Func<string> translate, bool ignoresCase)
    {
        try
        {
            RegexOptions casing = ignoresCase ? RegexOptions.IgnoreCase : RegexOptions.None;
            return new Regex(translate(), RegexOptions.CultureInvariant | RegexOptions.Singleline | casing, LineLimit);
        }
        catch (ArgumentException error)
        {
            // .NET's message starts with the rewritten pattern, which the user has not seen.
            string reason = error is RegexParseException { Offset: int offset }
                ? error.Message.Split($"offset {offset}. ")[^1].TrimEnd('.')
                : error.Message;
            throw new UsageException($"'{typed}' is not a valid pattern: {reason}");
        }
    }

    public static CommandException TookTooLong() => new($"the pattern takes more than {LineLimit.TotalSeconds} s over one line");

    /// <summary>Whether a translated pattern can match in more than one way, apart from how often something repeats.</summary>
    public static bool HasChoices(string translated) =>
        translated.Replace(AnyCharacter, ".") is var plain && (plain.Contains('|') || plain.Contains(")?", StringComparison.Ordinal));

    /// <summary>The place of the bracket that closes the set at an index, if one does.</summary>
    public static int? FindEndOfSet(string pattern, int index)
    {
        try
        {
            TranslateSet(pattern, ref index);
            return index < pattern.Length ? index : null;
        }
        catch (ArgumentException)
        {
            // Compiling the pattern will say what is wrong.
            return null;
        }
    }

    public static string Translate(string pattern, bool isExtended)
    {
        var result = new StringBuilder();
        bool isAtStart = true;
        for (int index = 0; index < pattern.Length; index++)
        {
            char next = pattern[index];
            bool isEscaped = next == '\\' && index + 1 < pattern.Length;
            next = isEscaped ? pattern[++index] : next;
            string part = (next, isEscaped) switch
            {
                ('{', _) when isEscaped != isExtended && pattern.AsSpan(index + 1) is [',', ..] => "{0",
                _ when SpecialIfExtended.Contains(next) => isEscaped == isExtended ? $@"\{next}" : $"{next}",
                ('<', true) => @"\b(?=\w)",
                ('>', true) => @"\b(?<=\w)",
                (_, true) => $@"\{next}",
                ('*', _) when isAtStart => @"\*",
                ('^', _) when !isExtended && !isAtStart => @"\^",
                ('$', _) when !isExtended && pattern.AsSpan(index + 1) is not ([] or ['\\', ')' or '|', ..]) => @"\$",
                ('$', _) => @"\z",
                ('.', _) when pattern.AsSpan(index + 1) is not ['*', ..] => AnyCharacter,
                _ when char.IsSurrogatePair(pattern, index) => $"(?:{next}{pattern[++index]})",
                ('[', _) => TranslateSet(pattern, ref index),
                _ => $"{next}",
            };
            result.Append(part);
            isAtStart = part is "(" or "|" or "^";
        }

        return result.ToString();
    }

    /// <summary>In a set a backslash is plain, and so is a closing bracket that comes first.</summary>
    private static string TranslateSet(string pattern, ref int index)
    {
        bool isNegated = pattern.AsSpan(index).StartsWith("[^");
        var set = new StringBuilder(isNegated ? "[^" : "[");
        int first = index + set.Length;
        if (pattern.IndexOf(']', first) is int close && close > first + 2 && pattern[first] == ':' && pattern[close - 1] == ':')
        {
            throw new ArgumentException($"a class goes inside a set, as in [[{pattern[first..close]}]]");
        }

        for (index = first; index < pattern.Length && (pattern[index] != ']' || index == first); index++)
        {
            if (pattern.AsSpan(index) is ['[', '=', _, '=', ']', ..] or ['[', '.', _, '.', ']', ..])
            {
                set.Append($@"\u{(int)pattern[index + 2]:X4}");
                index += "[=a=]".Length - 1;
            }
            else if (pattern.AsSpan(index) is ['[', ':', ..]
                && pattern.IndexOf(":]", index + 2, StringComparison.Ordinal) is >= 0 and int end)
            {
                set.Append(ClassNamed(pattern[(index + 2)..end]));
                index = end + 1;
            }
            else
            {
                set.Append(pattern[index] is '\\' or '[' or ']' ? @"\" : "").Append(pattern[index]);
            }
        }

        return set.Append(index < pattern.Length ? "]" : "").ToString();
    }

    private static string ClassNamed(string name) => name switch
    {
        "alpha" => @"\p{L}",
        "digit" => "0-9",
        "alnum" => @"\p{L}\p{Nd}",
        "upper" => @"\p{Lu}",
        "lower" => @"\p{Ll}",
        "space" => @"\s",
        "blank" => @" \t",
        "punct" => @"\p{P}\p{S}",
        "cntrl" => @"\p{Cc}",
        "print" => @"\P{C}",
        "graph" => @"\p{L}\p{M}\p{N}\p{P}\p{S}",
        "xdigit" => "0-9A-Fa-f",
        _ => throw new ArgumentException($"there is no class [:{name}:]"),
    };
}
