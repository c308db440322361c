using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Shell.Commands.Processors.Stress;

/// <summary>Moves between CPUs, sends barriers, and replaces on one CPU a page that another has in its TLB.</summary>
internal sealed unsafe class IpiLoad() : Load("IPIs")
{
    private const int Page = Limits.PageSize;

    // The page, a neighbour that gets its old frame, and one that keeps the page table.
    private const int Pages = 3;

    protected override void Work(Random random)
    {
        int reader = random.Next(Environment.ProcessorCount);
        long page = Call(NucleusCall.ReserveMemory, Pages * Page), neighbour = page + Page;
        try
        {
            Call(NucleusCall.CommitMemory, neighbour + Page, Page);
            Call(NucleusCall.CommitMemory, page, Page);
            MoveTo(reader);
            Volatile.Write(ref *(long*)page, 1);

            MoveTo(random.Next(Environment.ProcessorCount));
            Call(NucleusCall.DecommitMemory, page, Page);
            Call(NucleusCall.CommitMemory, neighbour, Page);
            Call(NucleusCall.CommitMemory, page, Page);
            (*(long*)neighbour, *(long*)page) = (neighbour, page);

            MoveTo(reader);
            Expect("the word in a page that was replaced", page, Volatile.Read(ref *(long*)page));
            Interlocked.MemoryBarrierProcessWide();
        }
        finally
        {
            Call(NucleusCall.ReleaseMemory, page, Pages * Page);
        }
    }

    private static long Call(NucleusCall call, long first, long second = 0) => NucleusGate.Check(NucleusGate.Call(call, first, second), "map a page");

    private static void MoveTo(int cpu)
    {
        CurrentThread.Affinity = 1UL << cpu;
        Expect("the CPU of a thread that was bound", cpu, CurrentThread.Cpu);
    }
}
