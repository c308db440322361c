using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Nucleus.Interrupts;

namespace CosmosKernel.Tests.Kernel.Smp;

internal static unsafe class ShootdownChecks
{
    private const int Page = Limits.PageSize;

    [Check]
    public static void ABusyCpuForgetsAnUnmappedPage() => ReplacePageUnderAReader(turn =>
    {
        while (!turn.IsSet)
        {
        }
    });

    [Check]
    public static void AnIdleCpuForgetsAnUnmappedPage() => ReplacePageUnderAReader(turn => turn.Wait());

    [Check(Cpus = 4)]
    public static void TheCollectorsBarrierReachesEveryBusyCpu() => Crew.On(0, () =>
    {
        using var crew = new Crew();
        int[] others = [1, 2, 3];
        Array.ForEach(others, cpu => crew.Spin(Crew.Only(cpu)));
        PerCpu<long> before = Observed.Vector(Vectors.CrossCall).Counts;
        Interlocked.MemoryBarrierProcessWide();
        PerCpu<long> after = Observed.Vector(Vectors.CrossCall).Counts;
        Expect.True(others.All(cpu => after[cpu] > before[cpu]));
    });

    // The page's frame goes to its neighbour, so a reader with the old translation would see what is written there.
    private static void ReplacePageUnderAReader(Action<ManualResetEventSlim> wait) => Crew.On(0, () =>
    {
        const int Pages = 3, Rounds = 20;
        long page = NucleusGate.Call(NucleusCall.ReserveMemory, Pages * Page), neighbour = page + Page;

        // This one keeps the page table, whose loss would interrupt idle CPUs too.
        NucleusGate.Call(NucleusCall.CommitMemory, neighbour + Page, Page);
        NucleusGate.Call(NucleusCall.CommitMemory, page, Page);
        for (int round = 0; round < Rounds; round++)
        {
            using ManualResetEventSlim touched = new(), replaced = new(false, spinCount: 0);
            using var crew = new Crew();
            crew.Start(Crew.Only(1), () =>
            {
                Volatile.Write(ref *(int*)page, 1);
                touched.Set();
                wait(replaced);
                Expect.Equal(0, Volatile.Read(ref *(int*)page));
            });
            touched.Wait();
            Thread.Sleep(1);
            NucleusGate.Call(NucleusCall.DecommitMemory, page, 2 * Page);
            NucleusGate.Call(NucleusCall.CommitMemory, neighbour, Page);
            NucleusGate.Call(NucleusCall.CommitMemory, page, Page);
            *(int*)neighbour = 2;
            replaced.Set();
        }

        NucleusGate.Call(NucleusCall.ReleaseMemory, page, Pages * Page);
    });
}
