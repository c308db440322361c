using System.Text;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Aml;

/// <summary>The conversions between integers, strings and buffers (ACPI 6.5, section 19.3.5), for one width of integer.</summary>
internal sealed class AmlConverter
{
    public static readonly AmlConverter Narrow = new(sizeof(uint));
    public static readonly AmlConverter Wide = new(sizeof(ulong));

    private const uint Hexadecimal = 16;
    private const uint Decimal = 10;

    private readonly int _integerSize;

    private AmlConverter(int integerSize)
    {
        _integerSize = integerSize;
        IntegerBits = integerSize * Bits.PerByte;
        Ones = Bits.Mask(IntegerBits);
    }

    public int IntegerBits { get; }

    /// <summary>The largest integer, which is also "true".</summary>
    public ulong Ones { get; }

    public static AcpiException NotComputational(AmlValue value)
    {
        AmlType found = value.Object is NodeReference named ? named.Node.Type : value.Type;
        return new AcpiException(AmlError.OperandType, $"expected an integer, a string or a buffer, but found {found}");
    }

    public static AmlString ToDecimalString(AmlValue value) => value.Object switch
    {
        AmlString text => text,
        AmlBuffer buffer => Join(buffer, ',', item => item.ToString()),
        _ => new AmlString(AsInteger(value).ToString()),
    };

    public static AmlString ToHexString(AmlValue value) => value.Object switch
    {
        AmlString text => text,
        AmlBuffer buffer => Join(buffer, ',', item => $"0x{item:X2}"),
        _ => new AmlString($"0x{AsInteger(value):X}"),
    };

    /// <summary>The implicit conversion, which takes a string for hexadecimal.</summary>
    public ulong ToInteger(AmlValue value) => value.Object switch
    {
        AmlString text => Parse(text.Bytes, Hexadecimal),
        AmlBuffer { Bytes.Length: 0 } => throw new AcpiException(AmlError.BufferLimit, "an empty buffer has no integer value"),
        AmlBuffer buffer => Bits.Read(buffer.Bytes, 0, IntegerBits),
        _ => AsInteger(value),
    };

    /// <summary>The ToInteger operator, which takes a string for decimal unless it starts with 0x.</summary>
    public ulong ToIntegerExplicitly(AmlValue value) => value.Object is AmlString text ? Parse(text.Bytes, Decimal) : ToInteger(value);

    public AmlBuffer ToBuffer(AmlValue value) => value.Object switch
    {
        AmlBuffer buffer => buffer,
        AmlString text => new AmlBuffer([.. text.Bytes, 0]),
        _ => new AmlBuffer(BitConverter.GetBytes(AsInteger(value))[.._integerSize]),
    };

    /// <summary>The implicit conversion, which gives an integer all of its digits.</summary>
    public AmlString ToText(AmlValue value) => value.Object switch
    {
        AmlString text => text,
        AmlBuffer buffer => Join(buffer, ' ', item => $"0x{item:X2}"),
        _ => new AmlString(AsInteger(value).ToString("X").PadLeft(2 * _integerSize, '0')),
    };

    /// <summary>Converts a value to the type of another string or buffer.</summary>
    public AmlBytes ToTypeOf(AmlBytes model, AmlValue value) => model is AmlString ? ToText(value) : ToBuffer(value);

    /// <summary>Orders two values, after converting the second to the type of the first.</summary>
    public int Compare(AmlValue left, AmlValue right) => left.Object is AmlBytes bytes
        ? bytes.Bytes.AsSpan().SequenceCompareTo(ToTypeOf(bytes, right).Bytes)
        : AsInteger(left).CompareTo(ToInteger(right));

    private static ulong AsInteger(AmlValue value) => value.IsInteger ? value.Integer : throw NotComputational(value);

    private static AmlString Join(AmlBuffer buffer, char separator, Func<byte, string> format)
    {
        var text = new AmlString(string.Join(separator, buffer.Bytes.Select(format)));
        return text.Bytes.Length <= AmlLimits.BufferLength
            ? text
            : throw new AcpiException($"a string would exceed the limit of {AmlLimits.BufferLength} bytes");
    }

    /// <summary>Reads digits up to the first other character, or up to the one that would overflow.</summary>
    private ulong Parse(ReadOnlySpan<byte> text, uint radix)
    {
        text = text[Ascii.TrimStart(text)];
        if (text is [(byte)'0', (byte)'x' or (byte)'X', ..])
        {
            text = text[2..];
            radix = Hexadecimal;
        }

        ulong value = 0;
        foreach (char character in text)
        {
            uint digit = char.IsAsciiDigit(character) ? (uint)(character - '0')
                : char.IsAsciiHexDigit(character) ? (uint)(char.ToUpperInvariant(character) - 'A') + Decimal
                : radix;
            if (digit >= radix || value > (Ones - digit) / radix)
            {
                break;
            }

            value = (value * radix) + digit;
        }

        return value;
    }
}
