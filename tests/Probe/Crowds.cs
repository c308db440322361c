using System.Diagnostics;
using System.IO.Pipes;

namespace CosmosKernel.Tests.Probe;

/// <summary>Many threads and many processes.</summary>
internal static class Crowds
{
    private const int SmallStack = 64 * 1024;

    /// <summary>Each thread waits in a read of one pipe, until the file /tmp/go appears.</summary>
    public static void WaitInReads(int count)
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);

        // The class library's first use of a pipe is not safe from several threads.
        writer.WriteByte(0);
        reader.ReadByte();
        using var started = new CountdownEvent(count);
        int bytesRead = 0;
        void Read()
        {
            started.Signal();
            Interlocked.Add(ref bytesRead, reader.Read(new byte[1]));
        }

        Thread[] threads = [.. Enumerable.Range(0, count).Select(_ => new Thread(Read, SmallStack))];
        Array.ForEach(threads, thread => thread.Start());
        started.Wait();
        Console.WriteLine("ready");
        while (!File.Exists("/tmp/go"))
        {
            Thread.Sleep(100);
        }

        File.Delete("/tmp/go");
        writer.Write(new byte[count]);
        Array.ForEach(threads, thread => thread.Join());
        Console.WriteLine($"{bytesRead} read");
    }

    /// <summary>Starts its successor and ends, as often as it is told.</summary>
    public static void Succeed(int generations)
    {
        if (generations == 0)
        {
            Console.WriteLine("last");
            Thread.Sleep(Timeout.Infinite);
        }

        Process.Start("/bin/probe", ["succeed", $"{generations - 1}"]);
    }

    /// <summary>Makes calls on many threads for ever, so that a kill finds them at every stage of one.</summary>
    public static void CallForEver()
    {
        static void Loop()
        {
            using var file = File.OpenHandle("/bin/probe");
            byte[] buffer = new byte[100_000];
            for (long round = 0; ; round++)
            {
                RandomAccess.Read(file, buffer.AsSpan(0, round % 2 == 0 ? 1 : buffer.Length), round % 50 * buffer.Length);
                File.Exists("/tmp/none");
            }
        }

        for (int index = 0; index < 4 * Environment.ProcessorCount; index++)
        {
            new Thread(Loop).Start();
        }

        Console.WriteLine("ready");
    }
}
