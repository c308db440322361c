using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace CosmosKernel.Shell.Streams;

/// <summary>Makes valid UTF-8 of text that comes piece by piece, and whose lines may be in a code page.</summary>
internal sealed class Utf8Repair(LegacyText legacy)
{
    private const int LongestUnfinished = 3;
    private const char FirstHighControl = '\x80';
    private const char LastHighControl = '\x9F';

    private readonly ArrayBufferWriter<byte> _repaired = new();
    private byte[] _held = [];

    /// <summary>Holds back what may be the start of a character, unless the piece is the last. The result lasts until the next.</summary>
    public ReadOnlySpan<byte> Convert(ReadOnlySpan<byte> piece, bool isLast)
    {
        ReadOnlySpan<byte> text = _held.Length == 0 ? piece : (byte[])[.. _held, .. piece];
        int end = text.Length - (isLast ? 0 : CountUnfinished(text));
        _held = text[end..].ToArray();
        text = text[..end];
        if (Utf8.IsValid(text))
        {
            return text;
        }

        _repaired.ResetWrittenCount();
        while (!text.IsEmpty)
        {
            int length = text.IndexOf((byte)'\n') is >= 0 and int lineEnd ? lineEnd + 1 : text.Length;
            char[] line = legacy.Decode(text[..length]).ToCharArray();

            // The gaps of a code page read as controls, which a terminal might obey.
            for (int index = 0; index < line.Length; index++)
            {
                line[index] = char.IsBetween(line[index], FirstHighControl, LastHighControl) ? '\uFFFD' : line[index];
            }

            Encoding.UTF8.GetBytes(line, _repaired);
            text = text[length..];
        }

        return _repaired.WrittenSpan;
    }

    private static int CountUnfinished(ReadOnlySpan<byte> text)
    {
        for (int count = 1; count <= Math.Min(LongestUnfinished, text.Length); count++)
        {
            if (Rune.DecodeFromUtf8(text[^count..], out _, out _) == OperationStatus.NeedMoreData)
            {
                return count;
            }
        }

        return 0;
    }
}
