using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>One key of <c>sort</c>: some fields of a line, and how they compare. Text goes by code point.</summary>
internal sealed record SortKey
{
    private const string Letters = "bfhnrV";

    public bool IsNumeric { get; init; }

    public bool IsSize { get; init; }

    public bool IsVersion { get; init; }

    public bool IgnoresCase { get; init; }

    public bool IsReversed { get; init; }

    public bool SkipsBlanks { get; init; }

    /// <summary>Without one, blanks separate the fields.</summary>
    public byte[]? Separator { get; init; }

    private int FirstField { get; init; } = 1;

    private int LastField { get; init; } = int.MaxValue;

    private static ReadOnlySpan<byte> Blanks => " \t"u8;

    /// <summary>Takes a key such as <c>2</c>, <c>2,3</c> or <c>2,2nr</c>. One with letters takes over none of this one's.</summary>
    public SortKey Narrow(string text)
    {
        int[] fields = Array.ConvertAll(text.Split(','), ParseField);
        if (fields.Length > 2 || fields[0] < 1 || fields[^1] < fields[0])
        {
            throw new UsageException($"'{text}' is not a key like 2, 2,3 or 2,2nr");
        }

        SortKey key = this with { FirstField = fields[0], LastField = fields.Length > 1 ? fields[1] : int.MaxValue };
        return !text.Any(Letters.Contains) ? key : key with
        {
            IsNumeric = text.Contains('n'),
            IsSize = text.Contains('h'),
            IsVersion = text.Contains('V'),
            IsReversed = text.Contains('r'),
            IgnoresCase = text.Contains('f'),
            SkipsBlanks = text.Contains('b'),
        };
    }

    /// <summary>Returns bytes whose plain order is that of the key, before it is reversed.</summary>
    public byte[] Extract(byte[] line)
    {
        ReadOnlySpan<byte> text = SkipsBlanks ? FieldsOf(line).TrimStart(Blanks) : FieldsOf(line);
        if (IsNumeric)
        {
            return EncodeNumber(text.TrimStart(Blanks));
        }

        if (IsSize || IsVersion)
        {
            return IsSize ? EncodeSize(text.TrimStart(Blanks)) : EncodeVersion(text);
        }

        if (IgnoresCase)
        {
            return ToUpper(text);
        }

        return text.Length == line.Length ? line : text.ToArray();
    }

    private static int ParseField(string text) =>
        int.TryParse(text.AsSpan().TrimEnd(Letters), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    /// <summary>Bytes that are not UTF-8 stay as they are, so that lines in an old code page do not become equal.</summary>
    private static byte[] ToUpper(ReadOnlySpan<byte> text)
    {
        const int LongestCharacter = 4;
        var upper = new ArrayBufferWriter<byte>(text.Length + LongestCharacter);
        for (int length; !text.IsEmpty; text = text[length..])
        {
            if (Rune.DecodeFromUtf8(text, out Rune character, out length) == OperationStatus.Done)
            {
                upper.Advance(Rune.ToUpperInvariant(character).EncodeToUtf8(upper.GetSpan(LongestCharacter)));
            }
            else
            {
                upper.Write(text[..length]);
            }
        }

        return upper.WrittenSpan.ToArray();
    }

    /// <summary>
    /// Exact at any length: a sign, the count of whole digits, and the digits. Those of a negative number are inverted. What does not
    /// start with a number counts as 0.
    /// </summary>
    private static byte[] EncodeNumber(ReadOnlySpan<byte> text)
    {
        const byte Negative = 0, Zero = 1, Positive = 2;
        bool isNegative = text is [(byte)'-', ..];
        text = text is [(byte)'-' or (byte)'+', ..] ? text[1..] : text;
        ReadOnlySpan<byte> whole = DigitsAtStart(text);
        ReadOnlySpan<byte> fraction = text[whole.Length..] is [(byte)'.', .. var rest] ? DigitsAtStart(rest).TrimEnd((byte)'0') : [];
        whole = whole.TrimStart((byte)'0');
        if (whole.IsEmpty && fraction.IsEmpty)
        {
            return [Zero];
        }

        Span<byte> count = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(count, whole.Length);
        byte[] bytes = [isNegative ? Negative : Positive, .. count, .. whole, .. fraction, 0];
        for (int index = 1; isNegative && index < bytes.Length; index++)
        {
            bytes[index] = (byte)~bytes[index];
        }

        return bytes;
    }

    /// <summary>By the unit first, and then by the number.</summary>
    private static byte[] EncodeSize(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> units = "KMGTPE"u8;
        int unit = text.TrimStart("+-.0123456789"u8) is [byte letter, ..] ? 1 + units.IndexOf(letter == 'k' ? (byte)'K' : letter) : 0;
        return [(byte)(units.Length + (text is [(byte)'-', ..] ? -unit : unit)), .. EncodeNumber(text)];
    }

    /// <summary>A run of digits becomes its length and then itself, and so comes before any other character.</summary>
    private static byte[] EncodeVersion(ReadOnlySpan<byte> text)
    {
        List<byte> bytes = [];
        while (!text.IsEmpty)
        {
            ReadOnlySpan<byte> digits = DigitsAtStart(text);
            ReadOnlySpan<byte> value = digits.TrimStart((byte)'0');
            bytes.AddRange(digits.IsEmpty ? text[..1] : [0, (byte)Math.Min(value.Length, byte.MaxValue), .. value]);
            text = text[Math.Max(digits.Length, 1)..];
        }

        return [.. bytes];
    }

    private static ReadOnlySpan<byte> DigitsAtStart(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int end ? text[..end] : text;

    private ReadOnlySpan<byte> FieldsOf(ReadOnlySpan<byte> line)
    {
        if (FirstField == 1 && LastField == int.MaxValue)
        {
            return line;
        }

        int start = line.Length;
        for (int field = 1, position = 0; position < line.Length; field++)
        {
            position = Separator is null ? line.Length - line[position..].TrimStart(Blanks).Length : position;
            start = field == FirstField ? position : start;
            int length = Separator is null ? line[position..].IndexOfAny(Blanks) : line[position..].IndexOf(Separator);
            int end = length < 0 ? line.Length : position + length;
            if (field == LastField)
            {
                return line[start..end];
            }

            position = end + (Separator?.Length ?? 1);
        }

        return line[start..];
    }
}
