using System.Buffers.Text;
using System.Text;

namespace CosmosKernel.Sshd.Keys;

/// <summary>A line of <c>authorized_keys</c> that is no comment: <c>[OPTIONS] TYPE BASE64 [COMMENT]</c>.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Text">Without the blanks around it.</param>
internal sealed record KeyLine(int Number, string Text)
{
    private const char DosEndOfFile = '\x1A';

    // The length of the type's name begins each key, so its first three bytes are zero.
    private const string StartOfKey = "AAAA";

    /// <summary>The words, of which a quoted one may hold blanks.</summary>
    public IReadOnlyList<string> Words { get; } = SplitWords(Text);

    /// <summary>Which of the <see cref="Words"/> is the key, or -1.</summary>
    public int KeyIndex => Enumerable.Range(0, Words.Count).FirstOrDefault(index => IsKey(Words[index]), -1);

    public byte[]? Blob => KeyIndex < 0 ? null : Convert.FromBase64String(Words[KeyIndex]);

    /// <summary>
    /// Takes UTF-8, UTF-16 and UTF-32, with or without a mark, and any line ends. It also takes UTF-16 after UTF-8, which is what
    /// <c>&gt;&gt;</c> leaves in Windows PowerShell. All that counts in a line is ASCII, so there it is enough to leave out the zeros.
    /// </summary>
    public static List<KeyLine> Split(byte[] file)
    {
        using var reader = new StreamReader(new MemoryStream(file), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        string[] lines = reader.ReadToEnd().Replace("\0", "").Replace("\r\n", "\n").Split('\n', '\r');
        return
        [
            .. lines
                .Select((line, index) => new KeyLine(index + 1, line.Trim('\uFEFF', '\uFFFD', DosEndOfFile).Trim()))
                .Where(line => line.Text is not ("" or ['#', ..])),
        ];
    }

    private static bool IsKey(string word) => word.StartsWith(StartOfKey, StringComparison.Ordinal) && Base64.IsValid(word);

    private static List<string> SplitWords(string text)
    {
        List<string> words = [];
        bool isQuoted = false;
        int start = 0;
        for (int index = 0; index <= text.Length; index++)
        {
            if (index == text.Length || (char.IsWhiteSpace(text[index]) && !isQuoted))
            {
                words.Add(text[start..index]);
                start = index + 1;
            }
            else if (text[index] == '"' && (index == 0 || text[index - 1] != '\\'))
            {
                isQuoted = !isQuoted;
            }
        }

        words.RemoveAll(word => word.Length == 0);
        return words;
    }
}
