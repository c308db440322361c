namespace FileTools;

/// <summary>A stream to read forwards, whose bytes somebody sees on the way. Disposing of it leaves the source open.</summary>
internal sealed class WatchedStream(Stream source, Action<ReadOnlySpan<byte>> watch) : Stream
{
    private ReadOnlyMemory<byte> _peeked;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>The first bytes, which are still read afterwards.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        byte[] start = new byte[count];
        _peeked = start.AsMemory(0, this.ReadAtLeast(start, count, throwOnEndOfStream: false));
        return _peeked.Span;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _peeked.Length);
        if (count > 0)
        {
            _peeked.Span[..count].CopyTo(buffer);
            _peeked = _peeked[count..];
            return count;
        }

        count = source.Read(buffer);
        watch(buffer[..count]);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
