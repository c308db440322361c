using System.Numerics;
using System.Runtime.Intrinsics.X86;
using CosmosKernel.Nucleus.Memory;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// Makes other CPUs pass through a prologue, and waits until they have. The caller holds the Guard, so there is one call at
/// a time, and CPUs that wait for the Guard answer, since they wait with interrupts on.
/// </summary>
internal static unsafe class CrossCall
{
    private const int SpinsBeforeHalting = 128;

    private static ulong s_unanswered;
    private static Cpu* s_haltedCaller;
    private static Purpose s_purpose;

    private enum Purpose
    {
        Barrier,
        FlushTlb,
    }

    /// <summary>Level ½. An idle CPU needs no interrupt: it takes the Guard, which is a barrier, before it runs a thread.</summary>
    public static void Barrier()
    {
        ulong busy = 0;
        for (int index = 0; index < Cpus.Count; index++)
        {
            busy |= Cpus.At(index)->IsIdle ? 0 : Cpus.At(index)->Bit;
        }

        Call(busy, Purpose.Barrier);
    }

    /// <summary>Level ½: a barrier that idle CPUs take part in too.</summary>
    public static void InterruptAll() => Call(Cpus.OnlineMask, Purpose.Barrier);

    /// <summary>
    /// Level ½: makes every CPU forget translations that were just changed. An idle CPU does so when it next runs a thread,
    /// unless page tables were freed, as it may walk those by speculation at any time.
    /// </summary>
    public static void FlushTlbs(AddressSpace* space, PageChange change)
    {
        if (change == PageChange.None)
        {
            return;
        }

        ulong targets = 0;
        for (int index = 0; index < Cpus.Count; index++)
        {
            Cpu* cpu = Cpus.At(index);
            if (!space->IsKernel && cpu->Space != space)
            {
                continue;
            }

            bool later = cpu->IsIdle && change != PageChange.Tables && cpu != Instructions.CurrentCpu();
            cpu->MustFlushTlb |= later;
            targets |= later ? 0 : cpu->Bit;
        }

        Call(targets, Purpose.FlushTlb);
    }

    /// <summary>Level ½: moves every CPU that still has an address space loaded to the kernel's.</summary>
    public static void Evict(AddressSpace* space)
    {
        ulong targets = 0;
        for (int index = 0; index < Cpus.Count; index++)
        {
            if (Cpus.At(index) is var cpu && cpu->Space == space)
            {
                cpu->Space = KernelSpace.Space;
                targets |= cpu->Bit;
            }
        }

        Call(targets, Purpose.FlushTlb);
    }

    /// <summary>Level 1.</summary>
    public static void Prologue(Cpu* cpu)
    {
        if (s_purpose == Purpose.FlushTlb)
        {
            Instructions.WriteCr3(cpu->Space->Root);
        }

        if (Interlocked.And(ref s_unanswered, ~cpu->Bit) == cpu->Bit && s_haltedCaller is var caller && caller != null)
        {
            Apic.Send(caller, Vectors.Wake);
        }
    }

    private static void Call(ulong targets, Purpose purpose)
    {
        Cpu* self = Instructions.CurrentCpu();
        if (purpose == Purpose.FlushTlb && (targets & self->Bit) != 0)
        {
            Instructions.WriteCr3(self->Space->Root);
        }

        targets &= ~self->Bit;
        s_purpose = purpose;
        Interlocked.Exchange(ref s_unanswered, targets);
        for (; targets != 0; targets &= targets - 1)
        {
            Apic.Send(Cpus.At(BitOperations.TrailingZeroCount(targets)), Vectors.CrossCall);
        }

        for (int spins = 0; Volatile.Read(ref s_unanswered) != 0; spins++)
        {
            if (spins < SpinsBeforeHalting)
            {
                X86Base.Pause();
            }
            else
            {
                HaltUnlessAnswered(self);
            }
        }
    }

    private static void HaltUnlessAnswered(Cpu* self)
    {
        Instructions.DisableInterrupts();
        s_haltedCaller = self;
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref s_unanswered) != 0)
        {
            Instructions.EnableInterruptsAndHalt();
        }

        Instructions.EnableInterrupts();
        s_haltedCaller = null;
    }
}
