using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Acpi.Names;

/// <summary>One four-character segment of a name, laid out as in AML.</summary>
public readonly record struct NameSeg
{
    internal const int Size = 4;

    internal NameSeg(uint value) => Value = value;

    internal uint Value { get; }

    /// <summary>Reads one to four letters, digits and underscores, of which the first is no digit.</summary>
    /// <exception cref="FormatException">The text is not such a name.</exception>
    public static NameSeg Parse(string text) =>
        TryParse(text, out NameSeg segment) ? segment : throw new FormatException($"'{text}' is not an ACPI name segment.");

    /// <summary>Reads one to four characters of either case, and pads them with underscores.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out NameSeg segment)
    {
        segment = default;
        if (text.Length is 0 or > Size || char.IsAsciiDigit(text[0]))
        {
            return false;
        }

        Span<byte> bytes = stackalloc byte[Size];
        for (int index = 0; index < Size; index++)
        {
            char character = index < text.Length ? text[index] : '_';
            if (!char.IsAsciiLetterOrDigit(character) && character != '_')
            {
                return false;
            }

            bytes[index] = (byte)char.ToUpperInvariant(character);
        }

        segment = new NameSeg(BinaryPrimitives.ReadUInt32LittleEndian(bytes));
        return true;
    }

    /// <summary>Its four characters, or none for the default value.</summary>
    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Size];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, Value);
        return Encoding.Latin1.GetString(bytes.TrimEnd((byte)0));
    }

    internal static bool IsLeadCharacter(int character) => character is (>= 'A' and <= 'Z') or '_';

    internal static bool IsCharacter(int character) => IsLeadCharacter(character) || character is >= '0' and <= '9';
}
