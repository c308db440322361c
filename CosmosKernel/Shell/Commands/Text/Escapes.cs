namespace CosmosKernel.Shell.Commands.Text;

/// <summary>The backslash sequences of C, for the tools that read them themselves. The shell knows none.</summary>
internal static class Escapes
{
    private const string Letters = @"abefnrtv\";
    private const string Meanings = "\a\b\e\f\n\r\t\v\\";
    private const int Octal = 8;
    private const int Hexadecimal = 16;
    private const int MostOctalDigits = 3;
    private const int MostHexadecimalDigits = 2;

    /// <summary>Writes all but printable ASCII as sequences.</summary>
    public static string Spell(byte[] bytes) => string.Concat(bytes.Select(value => (char)value switch
    {
        not '\e' and char control when Meanings.Contains(control) => $@"\{Letters[Meanings.IndexOf(control)]}",
        >= ' ' and <= '~' => $"{(char)value}",
        _ => $@"\{Convert.ToString(value, Octal).PadLeft(MostOctalDigits, '0')}",
    }));

    /// <summary>Reads what follows a backslash as a byte. Returns null, and reads nothing, if that is no sequence.</summary>
    public static byte? Read(string text, ref int index)
    {
        if (index == text.Length)
        {
            return null;
        }

        if (Letters.IndexOf(text[index]) is >= 0 and int letter)
        {
            index++;
            return (byte)Meanings[letter];
        }

        bool isHexadecimal = text[index] == 'x';
        (int radix, int most) = isHexadecimal ? (Hexadecimal, MostHexadecimalDigits) : (Octal, MostOctalDigits);
        int start = isHexadecimal ? index + 1 : index;
        int end = start;
        while (end < text.Length && end - start < most
            && (isHexadecimal ? char.IsAsciiHexDigit(text[end]) : text[end] is >= '0' and <= '7'))
        {
            end++;
        }

        if (end == start)
        {
            return null;
        }

        index = end;
        return (byte)Convert.ToInt32(text[start..end], radix);
    }
}
