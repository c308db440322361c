using System.Diagnostics;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>
/// The thread that gives back the RAM of the kernel's garbage when someone else needs it. It takes no lock and allocates nothing.
/// </summary>
internal static class MemoryReclaimer
{
    public static void Start() => new Thread(Run) { Name = "reclaimer", IsBackground = true, Priority = ThreadPriority.Highest }.Start();

    private static void Run()
    {
        long restEnds = 0;
        while (true)
        {
            NucleusGate.Call(NucleusCall.WaitForShortage);

            // A collection stops the drivers, so those who ask all the time may have only half of it.
            Thread.Sleep((int)Math.Max(Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), restEnds).TotalMilliseconds, 0));
            long start = Stopwatch.GetTimestamp();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            long end = Stopwatch.GetTimestamp();
            restEnds = end + (end - start);
        }
    }
}
