using System.Buffers;
using System.Globalization;
using System.Text;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>What <c>printf</c> does with a format and its values. The widths of texts count characters.</summary>
internal sealed class FormatPrinter(FileWork work, IReadOnlyList<string> values)
{
    private const int GreatestWidth = 1024 * 1024;

    private int _next;
    private bool _isStopped;

    public void Print(string format)
    {
        do
        {
            for (int index = 0; index < format.Length && !_isStopped;)
            {
                int end = format.IndexOf('%', index) is >= 0 and int percent ? percent : format.Length;
                work.Output.Write(Unescape(format[index..end], isValue: false));
                index = end < format.Length ? PrintField(format, end) : end;
            }
        }
        while (_next > 0 && _next < values.Count && !_isStopped);
    }

    private string TakeValue() => _next < values.Count ? values[_next++] : "";

    /// <summary>Returns where the field ends.</summary>
    private int PrintField(string format, int start)
    {
        int index = format.Length - format.AsSpan(start + 1).TrimStart("-+ 0#").Length;
        string flags = format[(start + 1)..index];
        int width = ReadCount(format, ref index);
        int? precision = null;
        if (format.AsSpan(index) is ['.', ..])
        {
            index++;
            precision = ReadCount(format, ref index) is >= 0 and int count ? count : null;
        }

        index = format.Length - format.AsSpan(index).TrimStart('l').Length;
        var field =
            new FormatField(width < 0 ? flags + '-' : flags, Math.Abs(width), precision, index < format.Length ? format[index] : ' ');
        switch (field.Kind)
        {
            case '%':
                work.Output.Write("%");
                break;
            case 's' or 'c':
                PrintText(field.Kind == 'c' ? field with { Precision = 1 } : field, Encoding.UTF8.GetBytes(TakeValue()));
                break;
            case 'b':
                PrintText(field, Unescape(TakeValue(), isValue: true));
                break;
            case 'd' or 'i' or 'u' or 'o' or 'x' or 'X':
                work.Output.Write(field.Shape(TakeInteger()));
                break;
            case 'f' or 'F' or 'e' or 'E' or 'g' or 'G':
                work.Output.Write(field.Shape(TakeFraction()));
                break;
            default:
                work.Output.Flush();
                throw new UsageException($"there is no conversion '{format[start..Math.Min(index + 1, format.Length)]}'");
        }

        return index + 1;
    }

    private int ReadCount(string format, ref int index)
    {
        long count = 0;
        int start = index;
        if (format.AsSpan(index) is ['*', ..])
        {
            index++;
            count = TakeInteger();
        }
        else
        {
            index = format.Length - format.AsSpan(index).TrimStart("0123456789").Length;
            count = index == start || long.TryParse(format.AsSpan(start..index), out count) ? count : long.MaxValue;
        }

        return count is >= -GreatestWidth and <= GreatestWidth
            ? (int)count
            : throw new UsageException($"a width is at most {GreatestWidth}");
    }

    private void PrintText(FormatField field, ReadOnlySpan<byte> text)
    {
        int characters = 0;
        int end = 0;
        for (; end < text.Length && characters != field.Precision; characters++)
        {
            Rune.DecodeFromUtf8(text[end..], out _, out int length);
            end += length;
        }

        (string before, string after) = field.Margins(characters);
        work.Output.Write(before);
        work.Output.Write(text[..end]);
        work.Output.Write(after);
    }

    private long TakeInteger()
    {
        string text = TakeValue();
        if (text is ['\'' or '"', _, ..])
        {
            return Rune.TryGetRuneAt(text, 1, out Rune character) ? character.Value : 0;
        }

        if (Arithmetic.ParseNumber(text) is { } number)
        {
            return number;
        }

        work.Fail($"'{text}' is not a whole number");
        return 0;
    }

    private double TakeFraction()
    {
        string text = TakeValue();
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && text.Length > 0)
        {
            work.Fail($"'{text}' is not a number");
        }

        return number;
    }

    /// <summary>In a value, <c>\c</c> ends all output, and an octal number may have a zero before its three digits.</summary>
    private ReadOnlySpan<byte> Unescape(string text, bool isValue)
    {
        var bytes = new ArrayBufferWriter<byte>();
        for (int index = 0; index < text.Length && !_isStopped;)
        {
            int end = text.IndexOf('\\', index) is >= 0 and int backslash ? backslash : text.Length;
            Encoding.UTF8.GetBytes(text.AsSpan(index..end), bytes);
            index = end + 1;
            _isStopped = isValue && text.AsSpan(end) is [_, 'c', ..];
            if (end < text.Length && !_isStopped)
            {
                index += isValue && text.AsSpan(index) is ['0', >= '0' and <= '7', ..] ? 1 : 0;
                bytes.Write([Escapes.Read(text, ref index) ?? (byte)'\\']);
            }
        }

        return bytes.WrittenSpan;
    }
}
