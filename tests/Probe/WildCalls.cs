using System.Diagnostics;
using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.Tests.Probe;

/// <summary>Makes every system call with seeded arguments. Each call has a child of its own, since many can wreck their caller.</summary>
internal static unsafe class WildCalls
{
    private const int Rounds = 120;
    private const int ScratchLength = 4 * Limits.PageSize;

    // In hexadecimal, and more than a child allocates.
    // A raw ExitThread leaves the runtime's list of threads in a ring, and a collection would walk it for ever.
    private const string YoungGenerationWithoutCollections = "400000";

    // A call that has not returned by then is left blocked, and the rest go on in another thread.
    private static readonly TimeSpan BlockedAfter = TimeSpan.FromMilliseconds(10);

    public static void TryEach(int seed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        Directory.SetCurrentDirectory(folder.FullName);
        long[] calls =
        [
            .. Enum.GetValues<NucleusCall>().Select(call => (long)call),
            .. Enum.GetValues<ServiceCall>().Select(call => (long)call),
            -1, 99, 999, long.MaxValue,
        ];
        List<long> fatal = [];
        foreach (long call in calls)
        {
            var start = new ProcessStartInfo("probe", ["wild", $"{seed}", $"{call}", $"{Environment.ProcessId}"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment["DOTNET_GCgen0size"] = YoungGenerationWithoutCollections;
            using Process child = Process.Start(start)!;
            child.StandardInput.Close();
            child.StandardOutput.BaseStream.CopyTo(Stream.Null);
            child.WaitForExit();
            fatal.AddRange(child.ExitCode == Rounds ? [] : [call]);
        }

        Directory.SetCurrentDirectory("/");
        folder.Delete(recursive: true);
        Console.WriteLine($"{calls.Length} calls; these ended their caller: {string.Join(' ', fatal)}");
    }

    /// <summary>Ends the process with the number of calls that it made.</summary>
    public static void Make(int seed, long call, int parent)
    {
        byte* scratch = Raw.Allocate(ScratchLength);
        var random = new Random(seed + (int)call);
        random.NextBytes(new Span<byte>(scratch, ScratchLength));
        "a/../b/XXXXXX"u8.CopyTo(new Span<byte>(scratch, ScratchLength));
        long start = (long)scratch;
        long[] edges =
        [
            -1, -1, 0, 0, 1, 1, 2, 3, 3, 4, 6, 13, Limits.PageSize, ScratchLength,
            int.MaxValue, uint.MaxValue, long.MaxValue, long.MinValue,
            start, start, start, start + 1, start + Limits.PageSize, start + ScratchLength - 1,
            Raw.KernelImage, 1L << 47, (long)ProgramLayout.End - 1, unchecked((long)0xFFFF_8000_0000_0000),
        ];
        long Pick() => random.Next(8) == 0 ? random.NextInt64() >> random.Next(64) : edges[random.Next(edges.Length)];
        long[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => new[] { Pick(), Pick(), Pick(), Pick(), Pick() })];
        if ((ServiceCall)call is ServiceCall.SendSignal or ServiceCall.SetScheduling)
        {
            // The processes of one command may stop and end each other.
            Array.ForEach(rounds, words => words[0] = words[0] == parent ? 0 : words[0]);
        }

        using var file = File.OpenHandle("file", FileMode.Create, FileAccess.ReadWrite);
        int next = 0;
        void Work()
        {
            for (int round; (round = Interlocked.Increment(ref next) - 1) < Rounds;)
            {
                long[] words = rounds[round];
                SystemCall.Raw((ServiceCall)call, words[0], words[1], words[2], words[3], words[4]);
            }
        }

        while (Volatile.Read(ref next) < Rounds)
        {
            var worker = new Thread(Work) { IsBackground = true };
            worker.Start();
            for (int seen = -1; seen != (seen = Volatile.Read(ref next)) && !worker.Join(BlockedAfter);)
            {
            }
        }

        Raw.Call(NucleusCall.Exit, Rounds);
    }
}
