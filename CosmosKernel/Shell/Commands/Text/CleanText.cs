using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>
/// Text of any form as UTF-8 with LF, without a byte-order mark. Bytes that are not UTF-8 pass unchanged, so text in an old
/// code page is not damaged on its way through a command. The source stays open.
/// </summary>
internal sealed class CleanText : ForwardStream
{
    private readonly Stream _utf8;
    private bool _followsReturn;

    /// <summary>For a source that is past its start, and so past its mark.</summary>
    public CleanText(Stream source, TextForm form)
    {
        Form = form;
        _utf8 = TextInput.ToUtf8(source, form);
    }

    public TextForm Form { get; }

    public bool KeepsReturns { get; init; }

    public override bool CanRead => true;

    public override bool CanWrite => false;

    public static CleanText Open(Stream source, bool keepsReturns = false) =>
        new(TextInput.Open(source, out TextForm form).BaseStream, form) { KeepsReturns = keepsReturns };

    public override int Read(Span<byte> buffer)
    {
        while (_utf8.Read(buffer) is > 0 and int count)
        {
            if ((KeepsReturns ? count : CleanLineEnds(buffer[..count])) is > 0 and int kept)
            {
                return kept;
            }
        }

        return 0;
    }

    private int CleanLineEnds(Span<byte> text)
    {
        int kept = 0;
        for (int start = 0; start < text.Length;)
        {
            start += _followsReturn && text[start] == '\n' ? 1 : 0;
            int end = text[start..].IndexOf((byte)'\r');
            _followsReturn = end >= 0;
            int length = _followsReturn ? end + 1 : text.Length - start;
            if (kept != start)
            {
                text.Slice(start, length).CopyTo(text[kept..]);
            }

            start += length;
            kept += length;
            if (_followsReturn)
            {
                text[kept - 1] = (byte)'\n';
            }
        }

        return kept;
    }
}
