using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>What the threads of one program share. The kernel is the first such program. Under the Guard.</summary>
internal unsafe struct Process
{
    public const int KernelId = 1;

    public int Id;
    public AddressSpace Space;
    public ulong UpcallEntry;
    public long CpuTime;

    private static Process s_kernel;

    public static Process* Kernel => (Process*)Unsafe.AsPointer(ref s_kernel);
}
