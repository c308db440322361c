using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>A thread. It has a stack for its own code, and a small, fully backed one for the nucleus.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NucleusThread
{
    public const ulong NucleusStackSize = 16 * 1024;

    /// <summary>The nucleus stack and the unmapped page below it.</summary>
    public const ulong NucleusStackSpan = NucleusStackSize + Limits.PageSize;

    // The assembly knows where the second is (layout.h). Anyone sets it under the Guard; only the thread clears it.
    public ulong SavedStackPointer;
    public volatile bool UpcallPending;

    // Fixed at the start. An idle thread has id 0.
    public int Id;
    public Process* Process;
    public StackRange Stack;
    public ulong NucleusStackTop;

    // Only the thread itself changes this.
    public ulong ThreadPointer;

    // By the rules of Handover.
    public ServiceLink Service;

    // Under the Guard.
    public ShortName Name;
    public ThreadActivity Activity;
    public SchedulingPriority Priority;
    public Promotion Promotion;
    public int Cpu;
    public ulong Affinity;
    public long CpuTime;
    public long ReadyOrder;
    public NucleusThread* Next;
    public NucleusThread* Previous;
    public NucleusThread* NextWithSameHash;
    public ThreadList* WaitList;
    public ulong WaitAddress;
    public long WaitResult;
    public Bell Timeout;

    public readonly bool IsIdle => Id == 0;

    /// <summary>Once true it stays so, and any level may ask.</summary>
    public readonly bool IsEnding => Process->State != ProcessState.Alive;

    public readonly bool MayRunOn(int cpu) => ((Affinity >> cpu) & 1) != 0;

    /// <summary>Whether a trap found this thread inside the nucleus. The trap stub makes the same test.</summary>
    public readonly bool WasInNucleus(RegisterFrame* frame) =>
        frame->Cs == Selectors.KernelCode && NucleusStackTop - frame->Rsp < NucleusStackSpan;
}
