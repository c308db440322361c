using System.Buffers;
using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Streams;

/// <summary>
/// Takes single lines from a channel for <c>read</c>, and not a byte more, since the next command may want the rest. A file shows its
/// form by its start, and a pipe by a byte-order mark.
/// </summary>
internal sealed class ChannelLines(Channel channel)
{
    private const int SampleSize = 64 * 1024;

    private TextForm? _form;
    private char _end = '\n';

    /// <summary>Returns false if the input ended before a line end.</summary>
    public bool TryRead(CommandContext context, out string line)
    {
        _form ??= channel is FileChannel file ? Examine(file.Peek(SampleSize)) : null;
        var bytes = new ArrayBufferWriter<byte>();
        byte[] end = EndIn(_form);
        bool isEnded = false;
        while (!isEnded && context.Input.Read(bytes.GetSpan()[..1]) > 0)
        {
            bytes.Advance(1);
            if (_form is null && bytes.WrittenCount == sizeof(char) && TextForm.FromMark(bytes.WrittenSpan) is { } marked)
            {
                _form = marked;
                end = EndIn(marked);
            }

            isEnded = bytes.WrittenCount % end.Length == 0 && bytes.WrittenSpan.EndsWith(end);
            context.Memory.Require(bytes.FreeCapacity == 0 ? 2L * sizeof(char) * bytes.WrittenCount : 0, "for so long a line");
        }

        _form ??= TextForm.Utf8;
        ReadOnlySpan<byte> text = bytes.WrittenSpan[..^(isEnded ? end.Length : 0)];
        line = _form.Encoding is UTF8Encoding ? context.Legacy.Decode(text) : _form.Encoding.GetString(text);
        line = line.TrimStart('\uFEFF').Replace("\0", "");
        line = line is [.., '\r'] && isEnded ? line[..^1] : line;
        return isEnded;
    }

    private byte[] EndIn(TextForm? form) => (form ?? TextForm.Utf8).Encoding.GetBytes($"{_end}");

    private TextForm Examine(byte[] start)
    {
        _end = start.Contains((byte)'\r') && !start.Contains((byte)'\n') ? '\r' : '\n';
        return TextForm.Detect(start.AsSpan(0, Math.Min(start.Length, TextInput.SampleSize)));
    }
}
