namespace CosmosKernel.Shell.Streams;

/// <summary>The text of a here-document, to read.</summary>
internal sealed class DocumentChannel(ReadOnlyMemory<byte> text) : Channel
{
    private readonly Lock _lock = new();

    public override int Read(Span<byte> buffer, CancellationToken cancellation)
    {
        lock (_lock)
        {
            int count = Math.Min(buffer.Length, text.Length);
            text.Span[..count].CopyTo(buffer);
            text = text[count..];
            return count;
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation) => throw new NotSupportedException();
}
