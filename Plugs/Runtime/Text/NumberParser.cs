namespace CosmosKernel.Runtime.Text;

/// <summary>The <c>strtol</c> family, with which the runtime reads its settings. A number that is too large becomes the largest.</summary>
internal static unsafe class NumberParser
{
    [RuntimeExport("plug_strtoull")]
    public static ulong ParseUnsigned(byte* text, byte** end, int radix)
    {
        ulong magnitude = ParseMagnitude(text, end, (uint)radix, out bool isNegative);
        return isNegative && magnitude != ulong.MaxValue ? 0 - magnitude : magnitude;
    }

    [RuntimeExport("plug_strtoul")]
    public static ulong ParseUnsignedLong(byte* text, byte** end, int radix) => ParseUnsigned(text, end, radix);

    [RuntimeExport("plug_strtoll")]
    public static long ParseSigned(byte* text, byte** end, int radix)
    {
        ulong magnitude = ParseMagnitude(text, end, (uint)radix, out bool isNegative);
        return magnitude > long.MaxValue ? (isNegative ? long.MinValue : long.MaxValue) : isNegative ? -(long)magnitude : (long)magnitude;
    }

    private static ulong ParseMagnitude(byte* text, byte** end, uint radix, out bool isNegative)
    {
        byte* next = text;
        while (*next is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r'))
        {
            next++;
        }

        isNegative = *next == '-';
        next += *next is (byte)'-' or (byte)'+' ? 1 : 0;
        bool hasHexPrefix = radix is 0 or 16 && next[0] == '0' && CString.ToLower(next[1]) == 'x' && DigitValue(next[2]) < 16;
        radix = hasHexPrefix ? 16 : radix != 0 ? radix : *next == '0' ? 8u : 10u;
        next += hasHexPrefix ? 2 : 0;

        byte* firstDigit = next;
        ulong value = 0;
        for (; DigitValue(*next) is var digit && digit < radix; next++)
        {
            value = value > (ulong.MaxValue - digit) / radix ? ulong.MaxValue : (value * radix) + digit;
        }

        if (end != null)
        {
            *end = next == firstDigit ? text : next;
        }

        return value;
    }

    private static uint DigitValue(byte unit) => CString.ToLower(unit) switch
    {
        >= '0' and <= '9' => (uint)(unit - '0'),
        >= 'a' and <= 'z' and var letter => (uint)(letter - 'a' + 10),
        _ => uint.MaxValue,
    };
}
