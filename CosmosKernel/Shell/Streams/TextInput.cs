using System.Text;

namespace CosmosKernel.Shell.Streams;

/// <summary>The one way to read bytes as text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.</summary>
internal static class TextInput
{
    public const int SampleSize = 512;

    private const int BufferSize = 4096;

    /// <summary>
    /// Reads the first bytes at once, and never seeks, so the stream may be a pipe. The mark is left out, <c>ReadLine</c> takes
    /// LF, CR LF and CR, and a byte that is not valid reads as U+FFFD. Disposing of the reader disposes of the stream.
    /// </summary>
    public static StreamReader Open(Stream stream) => Open(stream, out _);

    public static StreamReader Open(Stream stream, out TextForm form) => Open(stream, needsMark: false, out form);

    /// <summary>
    /// For bytes that may be anything, such as names with NUL between them: only a mark makes them text, which then comes as UTF-8.
    /// The source stays open.
    /// </summary>
    public static Stream OpenMarked(Stream stream) => ToUtf8(Open(stream, needsMark: true, out TextForm form).BaseStream, form);

    public static Stream ToUtf8(Stream source, TextForm form) => form.Encoding is UTF8Encoding
        ? source
        : Encoding.CreateTranscodingStream(source, form.Encoding, TextForm.Utf8.Encoding, leaveOpen: true);

    private static StreamReader Open(Stream stream, bool needsMark, out TextForm form)
    {
        byte[] sample = new byte[SampleSize];
        int count = stream.Read(sample);

        // A short line from a terminal or a pipe must not wait for the next.
        while (count is > 0 and < TextForm.LongestMark && sample[count - 1] != '\n'
            && stream.Read(sample.AsSpan(count)) is > 0 and int more)
        {
            count += more;
        }

        form = needsMark ? TextForm.FromMark(sample.AsSpan(0, count)) ?? TextForm.Utf8 : TextForm.Detect(sample.AsSpan(0, count));
        var rest = new ResumedStream(sample.AsMemory(form.Mark.Length..count), stream, hasEnded: count == 0);
        return new StreamReader(rest, form.Encoding, detectEncodingFromByteOrderMarks: false, BufferSize);
    }

    /// <summary>
    /// The bytes that were looked at, and then the others. The end is final, although a terminal could be read on after it.
    /// </summary>
    private sealed class ResumedStream(ReadOnlyMemory<byte> start, Stream rest, bool hasEnded) : ForwardStream
    {
        public override bool CanRead => true;

        public override bool CanWrite => false;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, start.Length);
            start.Span[..count].CopyTo(buffer);
            start = start[count..];
            if (count == 0 && !hasEnded && !buffer.IsEmpty)
            {
                count = rest.Read(buffer);
                hasEnded = count == 0;
            }

            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                rest.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
