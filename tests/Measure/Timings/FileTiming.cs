using System.Diagnostics;

namespace CosmosKernel.Measure;

/// <summary>Writes a file until it is on the disk, and reads it back. A system may answer the reads from its cache.</summary>
internal static class FileTiming
{
    private const int Length = 32 << 20, ChunkLength = 1 << 20;

    public static string Measure(string folder)
    {
        string path = Path.Combine(folder, "timing.bin");
        byte[] chunk = new byte[ChunkLength];
        new Random(1).NextBytes(chunk);
        File.WriteAllBytes(path + ".warm", chunk);

        long start = Stopwatch.GetTimestamp();
        using (FileStream file = File.Create(path))
        {
            for (byte index = 0; index < Length / ChunkLength; index++)
            {
                chunk[^1] = index;
                file.Write(chunk);
            }

            file.Flush(flushToDisk: true);
        }

        using (FileStream file = File.OpenRead(path))
        {
            for (byte index = 0; index < Length / ChunkLength; index++)
            {
                file.ReadExactly(chunk);
                if (chunk[^1] != index)
                {
                    throw new InvalidDataException($"Chunk {index} came back wrong");
                }
            }
        }

        return $"file {Stopwatch.GetElapsedTime(start).TotalMilliseconds:F1} ms";
    }
}
