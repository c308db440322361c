using System.Text;
using System.Text.Unicode;
using CosmosKernel.Shell.Streams;

namespace FileTools;

/// <summary>One side of a comparison.</summary>
internal sealed class ComparedFile
{
    private const int SampleSize = 4096;

    public ComparedFile(string name, byte[] bytes, DateTime time, CodePage page)
    {
        (Name, Bytes, Time) = (name, bytes, time);
        Form = TextForm.Detect(bytes.AsSpan(0, Math.Min(bytes.Length, SampleSize)));
        if (Form.Encoding is UTF8Encoding && !Utf8.IsValid(bytes))
        {
            Form = new(page.EncodingName, page);
        }

        IsAscii = Form == TextForm.Utf8 && Ascii.IsValid(bytes);
    }

    public string Name { get; }

    public byte[] Bytes { get; }

    public DateTime Time { get; }

    public TextForm Form { get; }

    /// <summary>Then it goes with a file in UTF-8 and with one in a code page.</summary>
    public bool IsAscii { get; }

    public bool IsWide => Form.Encoding is UnicodeEncoding or UTF32Encoding;

    public string Text => field ??= Form.Encoding.GetString(Bytes.AsSpan(Form.Mark.Length));

    public bool IsBinary => Text.Contains('\0');

    /// <summary>How the first line ends, if it does.</summary>
    public string? LineEnd => Text.IndexOf('\n') switch
    {
        < 0 => Text.Contains('\r') ? "CR" : null,
        > 0 and int end when Text[end - 1] == '\r' => "CR LF",
        _ => "LF",
    };

    public string Description =>
        $"{Form.Name}{(Form.HasMark ? " with a byte-order mark" : "")}{(LineEnd is null ? "" : $" and {LineEnd}")}";

    /// <summary>Each line has its end, unless it is the last and lacks one.</summary>
    public List<string> Split(bool dropsReturns)
    {
        string text = LineEnd == "CR" ? Text.Replace('\r', '\n') : dropsReturns ? Text.Replace("\r\n", "\n") : Text;
        List<string> lines = [];
        for (int start = 0; start < text.Length; start += lines[^1].Length)
        {
            lines.Add(text.IndexOf('\n', start) is >= 0 and int end ? text[start..(end + 1)] : text[start..]);
        }

        return lines;
    }
}
