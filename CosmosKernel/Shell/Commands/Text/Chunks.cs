using System.Buffers;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Takes a stream of any size piece by piece.</summary>
internal static class Chunks
{
    public const int Size = 64 * 1024;

    public static void Read(Stream stream, Action<ReadOnlySpan<byte>> take) => Read(stream, long.MaxValue, take);

    public static void Read(Stream stream, long limit, Action<ReadOnlySpan<byte>> take) => ReadWhile(stream, limit, chunk =>
    {
        take(chunk);
        return true;
    });

    /// <summary>Each piece is whole characters, also of text in a code page.</summary>
    public static void ReadAsUtf8(Stream stream, Streams.LegacyText legacy, Action<ReadOnlySpan<byte>> take)
    {
        var repair = new Streams.Utf8Repair(legacy);
        Read(stream, chunk => take(repair.Convert(chunk, isLast: false)));
        take(repair.Convert([], isLast: true));
    }

    public static void ReadWhile(Stream stream, long limit, Func<ReadOnlySpan<byte>, bool> take)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Size);
        while (limit > 0 && stream.Read(buffer, 0, (int)Math.Min(limit, Size)) is > 0 and int count && take(buffer.AsSpan(0, count)))
        {
            limit -= count;
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Counts down the lines that end in a chunk, and returns where the last of them ends or else the chunk's length.</summary>
    public static int PassLines(ReadOnlySpan<byte> chunk, ref long lines)
    {
        int passed = 0;
        for (; lines > 0 && chunk[passed..].IndexOf((byte)'\n') is >= 0 and int end; lines--)
        {
            passed += end + 1;
        }

        return lines > 0 ? chunk.Length : passed;
    }
}
