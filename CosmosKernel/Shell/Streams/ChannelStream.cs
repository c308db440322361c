namespace CosmosKernel.Shell.Streams;

/// <summary>A channel as one command sees it. Every use checks for Ctrl+C, and disposing of it leaves the channel open.</summary>
internal sealed class ChannelStream(Channel channel, FileAccess access, CancellationToken cancellation) : ForwardStream
{
    public override bool CanRead => access == FileAccess.Read;

    public override bool CanWrite => access == FileAccess.Write;

    /// <summary>A writer that holds nothing back, so that text, bytes and errors stay in order.</summary>
    public static TextWriter CreateWriter(Channel channel, CancellationToken cancellation) =>
        TextWriter.Synchronized(new StreamWriter(new ChannelStream(channel, FileAccess.Write, cancellation), channel.Encoding)
        {
            AutoFlush = true,
            NewLine = "\n",
        });

    public override int Read(Span<byte> buffer)
    {
        Check(FileAccess.Read);
        return buffer.IsEmpty ? 0 : channel.Read(buffer, cancellation);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Check(FileAccess.Write);
        channel.Write(buffer, cancellation);
    }

    private void Check(FileAccess use)
    {
        cancellation.ThrowIfCancellationRequested();
        if (use != access)
        {
            throw new NotSupportedException($"This stream is only to {(CanRead ? "read" : "write")}.");
        }
    }
}
