using CosmosKernel.Nucleus.Entropy;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>The state that the Guard owns. With it go the threads, address spaces and CPU fields that it points to.</summary>
internal struct Guarded
{
    public FrameAllocator Frames;
    public Shortages Shortages;
    public RunQueues RunQueues;
    public ThreadTable Threads;
    public SpareStacks SpareNucleusStacks;
    public AddressWaiters Waiters;
    public ProcessTable Processes;
    public ServerPool Servers;
    public ThreadList SleepingCallers;
    public Bellringer<BellHardware> Bellringer;
    public InterruptLines Lines;
    public ChaChaGenerator Random;
}
