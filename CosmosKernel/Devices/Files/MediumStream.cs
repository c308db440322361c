using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Devices;

/// <summary>A disk or a partition as a stream of fixed length. Its volume's lock guards it.</summary>
internal sealed class MediumStream(BlockDevice device, VolumeOptions options) : Stream
{
    private readonly BlockCache _cache = new(device, options.CacheSize);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => !device.IsReadOnly && !options.IsReadOnly;

    public override long Length { get; } = device.Length;

    public override long Position
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            field = value;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = (int)Math.Clamp(Length - Position, 0, buffer.Length);
        if (count > 0)
        {
            _cache.Read(Position, buffer[..count]);
            Position += count;
        }

        return count;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!CanWrite)
        {
            throw FileSystemException.ReadOnly();
        }

        if (buffer.Length > Length - Position)
        {
            throw FileSystemException.NoSpace();
        }

        _cache.Write(Position, buffer);
        Position += buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = offset + origin switch
        {
            SeekOrigin.Current => Position,
            SeekOrigin.End => Length,
            _ => 0,
        };
        return Position;
    }

    public override void Flush() => _cache.Flush();

    public override void SetLength(long value) => throw new NotSupportedException("A disk's length cannot be changed");
}
