using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Programs;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>What the threads of one program share. The kernel is the first such program. Under the Guard.</summary>
internal unsafe struct Process
{
    public const int KernelId = 1;

    public int Id;
    public AddressSpace Space;
    public ulong UpcallEntry;
    public long CpuTime;
    public int Threads;
    public SpareStacks SpareStacks;

    // The rest is for ring 3 alone.
    public Process* Next;
    public ProcessState State;
    public EndReport* Report;

    /// <summary>Before this time, its lack of memory makes the kernel collect no garbage.</summary>
    public long NextReclaim;

    /// <summary>An I/O permission bitmap of the greatest size, or null when no port is allowed.</summary>
    public byte* Ports;

    /// <summary>Differs for every bitmap there has ever been, so that a CPU knows whether its TSS holds this one.</summary>
    public long PortsVersion;

    private static Process s_kernel;

    public static Process* Kernel => (Process*)Unsafe.AsPointer(ref s_kernel);

    public readonly bool IsKernel => Id == KernelId;
}
