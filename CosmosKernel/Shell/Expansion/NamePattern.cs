using System.Text;

namespace CosmosKernel.Shell.Expansion;

/// <summary>A pattern for one name: <c>*</c>, <c>?</c>, and sets such as <c>[a-z]</c>, <c>[!0-9]</c> and <c>[[:digit:]]</c>.</summary>
internal sealed class NamePattern
{
    // A null stands for a star; anything else takes one character.
    private readonly List<CharacterSet?> _steps = [];

    /// <param name="text">The pattern.</param>
    /// <param name="isLiteral">Whether the character at an index was quoted, and so has no special meaning.</param>
    public NamePattern(string text, Func<int, bool>? isLiteral = null)
    {
        bool IsSpecial(int index, char wanted) => index < text.Length && text[index] == wanted && isLiteral?.Invoke(index) != true;

        for (int index = 0; index < text.Length;)
        {
            if (IsSpecial(index, '*') || IsSpecial(index, '?'))
            {
                _steps.Add(text[index++] == '*' ? null : new([], IsNegated: true));
                HasWildcards = true;
            }
            else if (IsSpecial(index, '[') && ReadSet(text, ref index, IsSpecial) is { } set)
            {
                _steps.Add(set);
                HasWildcards = true;
            }
            else
            {
                int character = Read(text, ref index);
                _steps.Add(new([(character, character)], IsNegated: false));
            }
        }
    }

    public bool HasWildcards { get; }

    /// <summary>Only the last star is ever retried, so the time is at most the product of the two lengths.</summary>
    public bool Matches(ReadOnlySpan<char> name, bool ignoreCase)
    {
        if (!HasFittingEnd(name, ignoreCase))
        {
            return false;
        }

        int step = 0;
        int index = 0;
        (int Step, int Index) retry = (-1, 0);
        while (index < name.Length)
        {
            if (step < _steps.Count && _steps[step] is null)
            {
                retry = (++step, index);
            }
            else if (step < _steps.Count && _steps[step]!.Accepts(Read(name, ref index), ignoreCase))
            {
                step++;
            }
            else if (retry.Step >= 0)
            {
                Read(name, ref retry.Index);
                (step, index) = retry;
            }
            else
            {
                return false;
            }
        }

        return _steps.Skip(step).All(rest => rest is null);
    }

    /// <summary>Most names fail by what follows the last star, as with <c>*.txt</c>, and that spares the retries.</summary>
    private bool HasFittingEnd(ReadOnlySpan<char> name, bool ignoreCase)
    {
        for (int step = _steps.Count - 1; step >= 0 && _steps[step] is { } set; step--)
        {
            Rune.DecodeLastFromUtf16(name, out Rune last, out int length);
            if (name.IsEmpty || !set.Accepts(last.Value, ignoreCase))
            {
                return false;
            }

            name = name[..^length];
        }

        return true;
    }

    private static int Read(ReadOnlySpan<char> text, ref int index)
    {
        Rune.DecodeFromUtf16(text[index..], out Rune character, out int length);
        index += length;
        return character.Value;
    }

    /// <summary>Returns null, and reads nothing, if the bracket is never closed.</summary>
    private static CharacterSet? ReadSet(string text, ref int index, Func<int, char, bool> isSpecial)
    {
        var set = new CharacterSet([], isSpecial(index + 1, '!') || isSpecial(index + 1, '^'));
        for (int next = index + (set.IsNegated ? 2 : 1); next < text.Length;)
        {
            if (set.Ranges.Count + set.Classes.Count > 0 && isSpecial(next, ']'))
            {
                index = next + 1;
                return set;
            }

            int end = isSpecial(next, '[') && isSpecial(next + 1, ':') ? text.IndexOf(":]", next + 2, StringComparison.Ordinal) : -1;
            if (end >= 0 && ClassNamed(text[(next + 2)..end]) is { } named)
            {
                set.Classes.Add(named);
                next = end + 2;
                continue;
            }

            int first = Read(text, ref next);
            bool isRange = isSpecial(next, '-') && next + 1 < text.Length && !isSpecial(next + 1, ']');
            next += isRange ? 1 : 0;
            set.Ranges.Add((first, isRange ? Read(text, ref next) : first));
        }

        return null;
    }

    public static Predicate<Rune>? ClassNamed(string name) => name switch
    {
        "alpha" => Rune.IsLetter,
        "digit" => character => character.Value is >= '0' and <= '9',
        "alnum" => Rune.IsLetterOrDigit,
        "upper" => Rune.IsUpper,
        "lower" => Rune.IsLower,
        "space" => Rune.IsWhiteSpace,
        "blank" => character => character.Value is ' ' or '\t',
        "punct" => character => Rune.IsPunctuation(character) || Rune.IsSymbol(character),
        "cntrl" => Rune.IsControl,
        "print" => character => !Rune.IsControl(character),
        "graph" => character => !Rune.IsControl(character) && !Rune.IsWhiteSpace(character),
        "xdigit" => character => character.IsAscii && char.IsAsciiHexDigit((char)character.Value),
        _ => null,
    };

    private sealed record CharacterSet(List<(int First, int Last)> Ranges, bool IsNegated)
    {
        public List<Predicate<Rune>> Classes { get; } = [];

        public bool Accepts(int character, bool ignoreCase)
        {
            var rune = new Rune(character);
            bool isInOtherCase = ignoreCase && (Holds(Rune.ToUpperInvariant(rune).Value) || Holds(Rune.ToLowerInvariant(rune).Value));
            return IsNegated != (Holds(character) || isInOtherCase || Classes.Exists(named => named(rune)));
        }

        private bool Holds(int character) => Ranges.Exists(range => character >= range.First && character <= range.Last);
    }
}
