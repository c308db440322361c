using System.IO.Compression;

namespace FileTools;

/// <summary>Weighs what comes out of one archive against what went in, and refuses a bomb.</summary>
internal sealed class Unpacking(Job job)
{
    private const long AlwaysAllowed = 32 * 1024 * 1024;
    private const int GreatestRatio = 200;
    private const int LongestSignature = 6;

    private readonly bool _isLimited = !job.Has("no-limit");
    private long _packed;
    private long _unpacked;

    public bool IsCompressed { get; private set; }

    public static ZLibCompressionOptions LevelOf(Job job) => job.Number("level") switch
    {
        null => new(),
        <= 9 and int level => new() { CompressionLevel = level },
        _ => throw new ToolException("the level is at most 9", endsJob: true),
    };

    public void CountPacked(long bytes) => _packed += bytes;

    public void CountUnpacked(long bytes)
    {
        bool isBomb = bytes < 0 || bytes > Math.Max(AlwaysAllowed, _packed * GreatestRatio) - _unpacked;
        if (isBomb && _isLimited)
        {
            throw new ToolException(
                $"it unpacks to over {GreatestRatio} times its size, like a bomb; --no-limit allows that", endsJob: true);
        }

        _unpacked += bytes;
    }

    /// <summary>The contents of a stream that may be compressed with gzip.</summary>
    public WatchedStream Open(Stream source)
    {
        var packed = new WatchedStream(source, bytes => CountPacked(bytes.Length));
        ReadOnlySpan<byte> start = packed.Peek(LongestSignature);
        string? foreign = start switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A'] => "it is compressed with bzip2, which is not supported",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0] => "it is compressed with xz, which is not supported",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "it is compressed with zstd, which is not supported",
            [(byte)'P', (byte)'K', 3, 4, ..] => "it is a zip archive; 'unzip' unpacks those",
            _ => null,
        };
        IsCompressed = start is [0x1F, 0x8B, ..];
        Stream contents = IsCompressed ? new GZipStream(packed, CompressionMode.Decompress) : packed;
        return foreign is null ? new(contents, bytes => CountUnpacked(bytes.Length)) : throw new ToolException(foreign);
    }
}
