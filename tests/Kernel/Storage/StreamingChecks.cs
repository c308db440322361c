using System.Diagnostics;
using CosmosKernel.Platform.Files;

namespace CosmosKernel.Tests.Kernel.Storage;

internal static class StreamingChecks
{
    private const string Path = "/disk0/streamed";
    private const int LargestFile = 32 << 20;
    private const int LargestPiece = 1 << 20;

    /// <summary>Streams a file in pieces of each size, and prints the times. It is also the benchmark of docs/storage.md.</summary>
    [Check]
    public static void LargeFile() => Places.WithDisk(() =>
    {
        long length = Math.Min(LargestFile, new DriveInfo("/disk0").AvailableFreeSpace / LargestPiece * LargestPiece);
        foreach (int size in (int[])[64 << 10, 4 << 10, LargestPiece])
        {
            byte[] piece = new byte[size];
            var clock = Stopwatch.StartNew();
            using (var stream = new FileStream(Path, FileMode.CreateNew))
            {
                for (long offset = 0; offset < length; offset += size)
                {
                    BitConverter.TryWriteBytes(piece, offset);
                    BitConverter.TryWriteBytes(piece.AsSpan(^sizeof(long)), ~offset);
                    stream.Write(piece);
                }

                stream.Flush(flushToDisk: true);
            }

            long written = clock.ElapsedMilliseconds;
            using (FileStream stream = File.OpenRead(Path))
            {
                for (long offset = 0; offset < length; offset += size)
                {
                    stream.ReadExactly(piece);
                    Expect.True(BitConverter.ToInt64(piece) == offset && BitConverter.ToInt64(piece.AsSpan(^sizeof(long))) == ~offset);
                }
            }

            Console.WriteLine($"{length >> 20} MB in pieces of {size >> 10} KB: written in {written} ms, read in {clock.ElapsedMilliseconds - written} ms");
            File.Delete(Path);
            Volumes.Flush();
        }
    });

    /// <summary>A controller takes only even addresses, so the odd ones go through its buffer.</summary>
    [Check]
    public static void BuffersAtAnyAddress() => Places.WithDisk(() =>
    {
        const int Length = 1_400_000;
        byte[] source = new byte[Length + 2], target = new byte[Length + 2];
        new Random(2).NextBytes(source);
        foreach ((int from, int to) in new[] { (1, 2), (2, 1) })
        {
            using var stream = new FileStream(Path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            stream.Write(source, from, Length);
            stream.Position = 0;
            stream.ReadExactly(target, to, Length);
            Expect.True(source.AsSpan(from, Length).SequenceEqual(target.AsSpan(to, Length)));
        }
    });
}
