namespace CosmosKernel.Runtime.Text;

/// <summary>
/// <c>vsnprintf</c>, for the runtime's error messages: strings, characters, integers and pointers, with a width.
/// Any other conversion is printed as it stands.
/// </summary>
internal unsafe struct Formatter
{
    private const int MaxDigits = 20;

    private byte* _buffer;
    private ulong _capacity;
    private ulong _length;

    [RuntimeExport("plug_vsnprintf")]
    public static int Format(byte* buffer, ulong capacity, byte* format, ArgumentList* arguments)
    {
        var output = new Formatter { _buffer = buffer, _capacity = capacity };
        while (*format != 0)
        {
            if (*format == '%')
            {
                format = output.Convert(format, arguments);
            }
            else
            {
                output.Put(*format++);
            }
        }

        if (capacity != 0)
        {
            buffer[Math.Min(output._length, capacity - 1)] = 0;
        }

        return (int)output._length;
    }

    private byte* Convert(byte* start, ArgumentList* arguments)
    {
        byte* next = start + 1;
        byte padding = *next == '0' ? (byte)'0' : (byte)' ';
        int width = *next is >= (byte)'0' and <= (byte)'9' ? (int)NumberParser.ParseUnsigned(next, &next, 10) : 0;
        bool isWide = false;
        for (; *next is (byte)'l' or (byte)'z' or (byte)'j' or (byte)'t'; next++)
        {
            isWide = true;
        }

        switch ((char)*next)
        {
            case 's':
                var text = (byte*)arguments->Next();
                Put(text == null ? "(null)"u8 : CString.AsSpan(text), width, (byte)' ');
                break;
            case 'c':
                Put((byte)arguments->Next());
                break;
            case 'd' or 'i':
                long signed = isWide ? (long)arguments->Next() : (int)arguments->Next();
                PutNumber(signed < 0 ? "-"u8 : [], signed < 0 ? 0 - (ulong)signed : (ulong)signed, "0123456789"u8, width, padding);
                break;
            case 'u' or 'x' or 'X':
                ReadOnlySpan<byte> alphabet = *next == 'u' ? "0123456789"u8 : *next == 'x' ? "0123456789abcdef"u8 : "0123456789ABCDEF"u8;
                PutNumber([], isWide ? arguments->Next() : (uint)arguments->Next(), alphabet, width, padding);
                break;
            case 'p':
                PutNumber("0x"u8, arguments->Next(), "0123456789abcdef"u8, width, padding);
                break;
            default:
                Put((byte)'%');
                return *next == '%' ? next + 1 : start + 1;
        }

        return next + 1;
    }

    private void PutNumber(ReadOnlySpan<byte> prefix, ulong value, ReadOnlySpan<byte> alphabet, int width, byte padding)
    {
        Span<byte> digits = stackalloc byte[MaxDigits];
        int first = MaxDigits;
        do
        {
            digits[--first] = alphabet[(int)(value % (ulong)alphabet.Length)];
            value /= (ulong)alphabet.Length;
        }
        while (value != 0);

        // Zeros go between the sign and the digits, and spaces before both.
        bool padsWithZeros = padding == '0';
        Put(prefix, padsWithZeros ? 0 : width - (MaxDigits - first), padding);
        Put(digits[first..], padsWithZeros ? width - prefix.Length : 0, padding);
    }

    private void Put(scoped ReadOnlySpan<byte> text, int width, byte padding)
    {
        for (; width > text.Length; width--)
        {
            Put(padding);
        }

        foreach (byte unit in text)
        {
            Put(unit);
        }
    }

    private void Put(byte unit)
    {
        if (_length < _capacity)
        {
            _buffer[_length] = unit;
        }

        _length++;
    }
}
