using System.Globalization;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi;

/// <summary>A method's argument as a person types it.</summary>
internal static class TypedArgument
{
    private const string BufferPrefix = "hex:";
    private const string StringPrefix = "text:";

    /// <summary>Reads 12 or 0xC as an integer, hex:01FF as a buffer, and text:12 or any word that starts with no digit as a string.</summary>
    public static AmlValue Parse(string text) => text switch
    {
        ['0', 'x' or 'X', .. string digits] when ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out ulong number) => number,
        [>= '0' and <= '9', ..] => ulong.TryParse(text, NumberStyles.None, null, out ulong number)
            ? number
            : throw new FormatException($"'{text}' is not a 64-bit number. For a string, write {StringPrefix}{text}."),
        _ when text.StartsWith(BufferPrefix, StringComparison.Ordinal) => new AmlBuffer(ParseBytes(text[BufferPrefix.Length..])),
        _ => new AmlString(text.StartsWith(StringPrefix, StringComparison.Ordinal) ? text[StringPrefix.Length..] : text),
    };

    private static byte[] ParseBytes(string digits) => digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit)
        ? Convert.FromHexString(digits)
        : throw new FormatException($"'{digits}' is not a buffer, which has two hexadecimal digits for each byte.");
}
