using CosmosKernel.Core;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class CrowdChecks
{
    /// <summary>Every other one ends first, which leaves the most holes among the stacks.</summary>
    [Check(MemoryMB = 512)]
    public static void FourThousandThreadsStartAndEnd()
    {
        const int Count = 4096;
        int before = Statistics.Threads.Length;
        ManualResetEventSlim[] releases = [new(false, spinCount: 0), new(false, spinCount: 0)];
        Thread[] threads = [.. Enumerable.Range(0, Count).Select(index => new Thread(releases[index % 2].Wait))];
        Array.ForEach(threads, thread => thread.Start());
        Expect.True(Statistics.Threads.Length >= Count);
        GC.Collect();
        for (int half = 0; half < releases.Length; half++)
        {
            releases[half].Set();
            for (int index = half; index < Count; index += 2)
            {
                threads[index].Join();
            }
        }

        Smp.Crew.Await(() => Statistics.Threads.Length <= before + Environment.ProcessorCount, "the threads to be gone");
    }
}
