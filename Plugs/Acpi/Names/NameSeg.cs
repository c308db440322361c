using System.Buffers.Binary;
using System.Text;

namespace CosmosKernel.Acpi.Names;

/// <summary>One four-character segment of a name, laid out as in AML.</summary>
internal readonly record struct NameSeg(uint Value)
{
    public const int Size = 4;

    public static bool IsLeadCharacter(int character) => character is (>= 'A' and <= 'Z') or '_';

    public static bool IsCharacter(int character) => IsLeadCharacter(character) || character is >= '0' and <= '9';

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

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Size];
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, Value);
        return Encoding.Latin1.GetString(bytes);
    }
}
