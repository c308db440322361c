using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static partial class VectorChecks
{
    [Check(Cpus = 1)]
    public static void AvxRegistersSurviveASwitchOfThreads()
    {
        const int Threads = 3, SpinsPastATimeSlice = 100_000_000;
        int[] intact = new int[Threads];
        List<Thread> threads = [.. Enumerable.Range(0, Threads).Select(i => new Thread(() => intact[i] = HoldVectors(i + 1, SpinsPastATimeSlice)))];
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Expect.Equal(Threads, intact.Sum());
    }

    [LibraryImport("*", EntryPoint = "hold_vectors")]
    private static partial int HoldVectors(int pattern, int spins);
}
