using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Diagnostics;

/// <summary>A line of UTF-8 text that is built with no allocation. What does not fit is dropped.</summary>
internal struct Line
{
    public const int Capacity = 200;

    private const int MaxDigits = 20;

    private Bytes _bytes;
    private int _length;

    [UnscopedRef]
    public readonly ReadOnlySpan<byte> Text => _bytes[.._length];

    public static Line Of(ReadOnlySpan<byte> text) => default(Line).Add(text);

    public readonly Line Add(ReadOnlySpan<byte> text)
    {
        Line line = this;
        foreach (byte unit in text[..Math.Min(text.Length, Capacity - _length)])
        {
            line._bytes[line._length++] = unit;
        }

        return line;
    }

    public readonly Line Add(long value, int width = 0, char padding = ' ') =>
        value < 0 ? Add("-"u8).AddDigits((ulong)-value, 10, 0, padding) : AddDigits((ulong)value, 10, width, padding);

    public readonly Line AddHex(ulong value, int width = 0) => Add("0x"u8).AddDigits(value, 16, width, '0');

    private readonly Line AddDigits(ulong value, uint radix, int width, char padding)
    {
        Span<byte> digits = stackalloc byte[MaxDigits];
        int start = MaxDigits;
        do
        {
            digits[--start] = "0123456789abcdef"u8[(int)(value % radix)];
            value /= radix;
        }
        while (value != 0);

        while (start > Math.Max(0, MaxDigits - width))
        {
            digits[--start] = (byte)padding;
        }

        return Add(digits[start..]);
    }

    [InlineArray(Capacity)]
    private struct Bytes
    {
        private byte _first;
    }
}
