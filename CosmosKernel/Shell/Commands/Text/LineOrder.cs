using System.Globalization;
using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>The order that <c>sort</c> was asked for. Text goes by code point.</summary>
internal sealed record LineOrder : IComparer<LineOrder.Line>
{
    public bool IsNumeric { get; init; }

    public bool IgnoresCase { get; init; }

    public bool IsReversed { get; init; }

    /// <summary>Whether lines with equal keys count as equal. Otherwise their whole text decides.</summary>
    public bool IsByKeyAlone { get; init; }

    /// <summary>Without one, blanks separate the fields.</summary>
    public byte[]? Separator { get; init; }

    private bool IsKeyReversed { get; init; }

    private int FirstField { get; init; } = 1;

    private int LastField { get; init; } = int.MaxValue;

    /// <summary>Takes a key such as <c>2</c>, <c>2,3</c> or <c>2,2nr</c>.</summary>
    public LineOrder WithKey(string key)
    {
        string[] fields = key.Split(',');
        int[] numbers = Array.ConvertAll(fields, field => int.TryParse(field.TrimEnd('n', 'r', 'f'), NumberStyles.None, null, out int number) ? number : 0);
        return numbers.Length > 2 || numbers[0] < 1 || numbers[^1] < numbers[0] ? throw new UsageException($"'{key}' is not a key like 2, 2,3 or 2,2nr") : this with
        {
            FirstField = numbers[0],
            LastField = numbers.Length > 1 ? numbers[1] : int.MaxValue,
            IsNumeric = IsNumeric || key.Contains('n'),
            IsKeyReversed = key.Contains('r'),
            IgnoresCase = IgnoresCase || key.Contains('f'),
        };
    }

    public Line Prepare(ReadOnlySpan<byte> text)
    {
        byte[] bytes = text.ToArray();
        ReadOnlySpan<byte> key = KeyOf(bytes);
        return IsNumeric ? new Line(bytes, [], NumberAtStart(key))
            : new Line(bytes, IgnoresCase ? Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(key).ToUpperInvariant()) : key.Length == bytes.Length ? bytes : key.ToArray(), 0);
    }

    public int Compare(Line? left, Line? right)
    {
        int order = IsNumeric ? left!.Number.CompareTo(right!.Number) : left!.Key.AsSpan().SequenceCompareTo(right!.Key);
        if (order != 0 || IsByKeyAlone)
        {
            return IsReversed || IsKeyReversed ? -order : order;
        }

        order = left.Text.AsSpan().SequenceCompareTo(right.Text);
        return IsReversed ? -order : order;
    }

    /// <summary>What does not start with a number counts as 0.</summary>
    private static decimal NumberAtStart(ReadOnlySpan<byte> key)
    {
        key = key.TrimStart(" \t"u8);
        int length = key is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        for (bool hasPoint = false; length < key.Length && (char.IsAsciiDigit((char)key[length]) || (key[length] == '.' && !hasPoint)); length++)
        {
            hasPoint |= key[length] == '.';
        }

        key = key[..length];
        return decimal.TryParse(key, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number) ? number
            : !key.ContainsAnyInRange((byte)'1', (byte)'9') ? 0
            : key[0] == '-' ? decimal.MinValue : decimal.MaxValue;
    }

    private ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> line)
    {
        if (FirstField == 1 && LastField == int.MaxValue)
        {
            return line;
        }

        int start = line.Length;
        for (int field = 1, position = 0; position < line.Length; field++)
        {
            position = Separator is null ? line.Length - line[position..].TrimStart(" \t"u8).Length : position;
            start = field == FirstField ? position : start;
            int length = Separator is null ? line[position..].IndexOfAny(" \t"u8) : line[position..].IndexOf(Separator);
            int end = length < 0 ? line.Length : position + length;
            if (field == LastField)
            {
                return line[start..end];
            }

            position = end + (Separator?.Length ?? 1);
        }

        return line[start..];
    }

    internal sealed record Line(byte[] Text, byte[] Key, decimal Number);
}
