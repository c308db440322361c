namespace CosmosKernel.Shell.Commands.Text;

/// <summary>One conversion of <c>printf</c>, such as <c>%-8.2f</c>, and how it shapes a value.</summary>
internal sealed record FormatField(string Flags, int Width, int? Precision, char Kind)
{
    private const int UsualPrecision = 6;
    private const int SmallestPlainExponent = -4;
    private const int ExponentDigits = 2;
    private const int Octal = 8;

    /// <summary>The blanks that a text of this length needs before it and after it.</summary>
    public (string Before, string After) Margins(int length)
    {
        string blanks = new(' ', Math.Max(Width - length, 0));
        return Flags.Contains('-') ? ("", blanks) : (blanks, "");
    }

    public string Shape(long number)
    {
        bool isSigned = Kind is 'd' or 'i';
        string digits = Kind switch
        {
            _ when number == 0 && Precision == 0 => "",
            'o' => Convert.ToString(number, Octal),
            'x' or 'X' => number.ToString($"{Kind}"),
            'u' => $"{(ulong)number}",
            _ => $"{number}".TrimStart('-'),
        };
        digits = digits.PadLeft(Precision ?? 0, '0');
        string mark = Kind switch
        {
            'o' when Flags.Contains('#') && !digits.StartsWith('0') => "0",
            'x' or 'X' when Flags.Contains('#') && number != 0 => $"0{Kind}",
            _ => "",
        };
        return Pad(isSigned ? Sign(number < 0) : mark, digits, mayUseZeros: Precision is null);
    }

    public string Shape(double number)
    {
        double size = Math.Abs(number);
        int precision = Precision ?? UsualPrecision;
        string digits = char.ToLowerInvariant(Kind) switch
        {
            _ when !double.IsFinite(size) => double.IsNaN(size) ? "nan" : "inf",
            'f' => size.ToString($"F{precision}"),
            'e' => Scientific(size, precision),
            _ => Shortest(size, Math.Max(precision, 1)),
        };
        return Pad(Sign(number < 0), char.IsUpper(Kind) ? digits.ToUpperInvariant() : digits, mayUseZeros: double.IsFinite(size));
    }

    private static string Scientific(double size, int precision)
    {
        string[] parts = size.ToString($"e{precision}").Split('e');
        return $"{parts[0]}e{parts[1][0]}{parts[1][1..].TrimStart('0').PadLeft(ExponentDigits, '0')}";
    }

    private string Shortest(double size, int significant)
    {
        string Trim(string digits) => digits.Contains('.') && !Flags.Contains('#') ? digits.TrimEnd('0').TrimEnd('.') : digits;
        string[] parts = Scientific(size, significant - 1).Split('e');
        int exponent = int.Parse(parts[1]);
        bool isPlain = exponent >= SmallestPlainExponent && exponent < significant;
        return isPlain ? Trim(size.ToString($"F{significant - 1 - exponent}")) : $"{Trim(parts[0])}e{parts[1]}";
    }

    private string Sign(bool isNegative) => isNegative ? "-" : Flags.Contains('+') ? "+" : Flags.Contains(' ') ? " " : "";

    private string Pad(string prefix, string digits, bool mayUseZeros)
    {
        bool usesZeros = mayUseZeros && Flags.Contains('0') && !Flags.Contains('-');
        string text = prefix + (usesZeros ? digits.PadLeft(Math.Max(Width - prefix.Length, 0), '0') : digits);
        (string before, string after) = Margins(text.Length);
        return before + text + after;
    }
}
