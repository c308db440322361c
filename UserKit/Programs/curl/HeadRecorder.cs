using System.Text;

namespace Curl;

/// <summary>Keeps the head of the HTTP message in a run of bytes as it was sent, which HttpClient does not.</summary>
internal sealed class HeadRecorder
{
    private readonly List<byte> _bytes = [];
    private int _headStart;
    private int _lineLength;
    private bool _isComplete;

    /// <summary>With the interim answers that came before it, such as "100 Continue".</summary>
    public byte[] Bytes => [.. _bytes];

    public long BodyLength { get; private set; }

    public string[] Lines => Encoding.UTF8.GetString(Bytes).ReplaceLineEndings("\n").Split('\n')[..^1];

    public void Add(ReadOnlySpan<byte> bytes)
    {
        for (; !_isComplete && !bytes.IsEmpty; bytes = bytes[1..])
        {
            _bytes.Add(bytes[0]);
            if (bytes[0] == '\n')
            {
                EndLine();
            }
            else if (bytes[0] != '\r')
            {
                _lineLength++;
            }
        }

        BodyLength += bytes.Length;
    }

    private void EndLine()
    {
        if (_lineLength == 0)
        {
            string head = Encoding.ASCII.GetString([.. _bytes[_headStart..]]);
            _isComplete = head.Split(' ') is not [_, ['1', _, _], ..];
            _headStart = _bytes.Count;
        }

        _lineLength = 0;
    }
}
