using System.Text;

namespace CosmosKernel.Shell.Streams;

/// <summary>How text is stored as bytes.</summary>
/// <param name="Name">What the user is told.</param>
/// <param name="Encoding">An encoding that adds no mark of its own.</param>
/// <param name="HasMark">Whether a byte-order mark comes first.</param>
internal sealed record TextForm(string Name, Encoding Encoding, bool HasMark = false)
{
    public const int LongestMark = 4;

    public static TextForm Utf8 { get; } = new("UTF-8", new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));

    /// <summary>The bytes before the text.</summary>
    public byte[] Mark => HasMark ? Encoding.GetBytes("\uFEFF") : [];

    private static TextForm Utf16LittleEndian => new("UTF-16 LE", new UnicodeEncoding(bigEndian: false, byteOrderMark: false));

    private static TextForm Utf16BigEndian => new("UTF-16 BE", new UnicodeEncoding(bigEndian: true, byteOrderMark: false));

    public static TextForm? FromMark(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8 with { HasMark = true },
        [0xFF, 0xFE, 0, 0, ..] => new("UTF-32 LE", new UTF32Encoding(bigEndian: false, byteOrderMark: false), HasMark: true),
        [0, 0, 0xFE, 0xFF, ..] => new("UTF-32 BE", new UTF32Encoding(bigEndian: true, byteOrderMark: false), HasMark: true),
        [0xFF, 0xFE, ..] => Utf16LittleEndian with { HasMark = true },
        [0xFE, 0xFF, ..] => Utf16BigEndian with { HasMark = true },
        _ => null,
    };

    /// <summary>The form that a mark names. Without one, mostly Latin UTF-16 shows by its zeros, and all else is UTF-8.</summary>
    public static TextForm Detect(ReadOnlySpan<byte> start) =>
        FromMark(start) ?? (IsLatinUtf16(start, lowByte: 0) ? Utf16LittleEndian : IsLatinUtf16(start, lowByte: 1) ? Utf16BigEndian : Utf8);

    private static bool IsLatinUtf16(ReadOnlySpan<byte> start, int lowByte)
    {
        const int UnitSize = sizeof(char);
        const int FewestUnits = 2;
        int units = start.Length / UnitSize;
        int latin = 0;
        for (int unit = 0; unit < units; unit++)
        {
            if (start[(unit * UnitSize) + 1 - lowByte] != 0)
            {
                continue;
            }

            if (start[(unit * UnitSize) + lowByte] is < (byte)' ' and not ((byte)'\t' or (byte)'\n' or (byte)'\r'))
            {
                return false;
            }

            latin++;
        }

        return units >= FewestUnits && latin > units / 2;
    }
}
