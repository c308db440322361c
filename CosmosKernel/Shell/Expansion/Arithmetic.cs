using System.Globalization;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Expansion;

/// <summary>Works out <c>$((…))</c>: C's expressions on 64-bit whole numbers, which wrap around.</summary>
internal sealed class Arithmetic(string text, Variables variables)
{
    private const int Octal = 8;

    /// <summary>From the loosest binding to the tightest.</summary>
    private static readonly string[][] Levels =
        [["||"], ["&&"], ["|"], ["^"], ["&"], ["==", "!="], ["<", "<=", ">", ">="], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]];

    // Each comes before those that it starts with.
    private static readonly string[] LongSigns =
        ["<<=", ">>=", "||", "&&", "==", "!=", "<=", ">=", "<<", ">>", "+=", "-=", "*=", "/=", "%=", "&=", "^=", "|="];

    private int _position;
    private int _depth;

    // In the half of &&, || or ?: that does not count, nothing is set and nothing fails.
    private bool _isSkipping;

    /// <summary>Takes decimal, <c>0x1F</c> and <c>017</c>, and nothing as 0. Returns null for all else.</summary>
    public static long? ParseNumber(string text)
    {
        ReadOnlySpan<char> signed = text.AsSpan().Trim();
        ReadOnlySpan<char> digits = signed is ['-' or '+', _, ..] ? signed[1..] : signed;
        ulong size = 0;
        bool isValid = digits switch
        {
            [] => true,
            ['0', 'x' or 'X', .. var rest] => ulong.TryParse(rest, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out size),
            ['0', ..] => TryParseOctal(digits, out size),
            _ => ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out size) && size <= 1UL + long.MaxValue,
        };
        return !isValid ? null : signed is ['-', ..] ? -(long)size : (long)size;
    }

    public long Evaluate()
    {
        long value = ReadAssignment();
        return Peek() is "" ? value : throw Mistake($"'{Peek()}' is not expected");
    }

    private static bool TryParseOctal(ReadOnlySpan<char> digits, out ulong size)
    {
        size = 0;
        foreach (char digit in digits)
        {
            if (digit is < '0' or > '7' || size > ulong.MaxValue / Octal)
            {
                return false;
            }

            size = (size * Octal) + (ulong)(digit - '0');
        }

        return true;
    }

    private static long Truth(bool holds) => holds ? 1 : 0;

    private string Peek()
    {
        ReadOnlySpan<char> rest = text.AsSpan(_position).TrimStart();
        _position = text.Length - rest.Length;
        int length = 0;
        while (length < rest.Length && Word.IsNameCharacter(rest[length]))
        {
            length++;
        }

        foreach (string sign in length == 0 ? LongSigns : [])
        {
            if (rest.StartsWith(sign))
            {
                return sign;
            }
        }

        return rest[..Math.Min(Math.Max(length, 1), rest.Length)].ToString();
    }

    private string Take()
    {
        string token = Peek();
        _position += token.Length;
        return token;
    }

    private void Expect(string sign)
    {
        if (Take() != sign)
        {
            throw Mistake($"a '{sign}' is missing");
        }
    }

    private long Nest(Func<long> read, bool counts = true)
    {
        if (++_depth > Parser.GreatestNesting)
        {
            throw Mistake($"it is nested more than {Parser.GreatestNesting} deep");
        }

        bool wasSkipping = _isSkipping;
        _isSkipping |= !counts;
        long value = read();
        _isSkipping = wasSkipping;
        _depth--;
        return value;
    }

    private long ReadAssignment()
    {
        int start = _position;
        string name = Take();
        string sign = Take();
        if (!Word.IsVariableName(name) || sign is not [.., '='] or "==" or "!=" or "<=" or ">=")
        {
            _position = start;
            return ReadConditional();
        }

        long value = Nest(ReadAssignment);
        value = sign == "=" ? value : Apply(sign[..^1], ValueOf(name), value);
        if (!_isSkipping)
        {
            variables.Set(name, $"{value}");
        }

        return value;
    }

    private long ReadConditional()
    {
        long condition = ReadBinary(0);
        if (Peek() != "?")
        {
            return condition;
        }

        Take();
        long first = Nest(ReadAssignment, counts: condition != 0);
        Expect(":");
        long second = Nest(ReadConditional, counts: condition == 0);
        return condition != 0 ? first : second;
    }

    private long ReadBinary(int loosest)
    {
        long left = ReadOperand();
        while (Peek() is var sign && Array.FindIndex(Levels, signs => signs.Contains(sign)) is var level && level >= loosest)
        {
            Take();
            bool isDecided = (sign == "&&" && left == 0) || (sign == "||" && left != 0);
            left = Apply(sign, left, Nest(() => ReadBinary(level + 1), counts: !isDecided));
        }

        return left;
    }

    private long ReadOperand()
    {
        string token = Take();
        if (token is "+" or "-" && text.AsSpan(_position).StartsWith(token) && text.AsSpan(_position + 1) is [char next, ..]
            && char.IsLetter(next))
        {
            // Other shells count up or down here, and doing nothing would make a loop endless.
            throw Mistake($"'{token}{token}' is not supported; write NAME {token}= 1");
        }

        switch (token)
        {
            case "(":
                long value = Nest(ReadAssignment);
                Expect(")");
                return value;
            case "+" or "-" or "~" or "!":
                long operand = Nest(ReadOperand);
                return token switch { "+" => operand, "-" => -operand, "~" => ~operand, _ => Truth(operand == 0) };
            case [>= '0' and <= '9', ..]:
                return ParseNumber(token) ?? throw NotANumber(token);
            default:
                return Word.IsVariableName(token) ? ValueOf(token) : throw Mistake("a number is missing");
        }
    }

    private long ValueOf(string name) => _isSkipping ? 0 : ParseNumber(variables[name] ?? "") ?? throw NotANumber(variables[name]!);

    private long Apply(string sign, long left, long right) => sign switch
    {
        "/" or "%" when right == 0 => _isSkipping ? 0 : throw Mistake("it divides by zero"),
        "/" => right == -1 ? -left : left / right,
        "%" => right == -1 ? 0 : left % right,
        "*" => left * right,
        "+" => left + right,
        "-" => left - right,
        "<<" => left << (int)right,
        ">>" => left >> (int)right,
        "&" => left & right,
        "^" => left ^ right,
        "|" => left | right,
        "<" => Truth(left < right),
        "<=" => Truth(left <= right),
        ">" => Truth(left > right),
        ">=" => Truth(left >= right),
        "==" => Truth(left == right),
        "!=" => Truth(left != right),
        "&&" => Truth(left != 0 && right != 0),
        _ => Truth(left != 0 || right != 0),
    };

    private AbortException NotANumber(string value) =>
        Mistake($"'{value}' is not a whole number{(value is ['0', >= '0' and <= '9', ..] ? "; after a 0, digits are octal" : "")}");

    private AbortException Mistake(string what) => new($"$(({Display.Printable.Truncate(text, width: 60)})): {what}");
}
