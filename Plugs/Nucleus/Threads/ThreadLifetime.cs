using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Programs;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>Starts and ends threads, at level ½.</summary>
internal static unsafe class ThreadLifetime
{
    private const ulong MinStackSize = 64 * 1024;
    private const ulong MaxStackSize = 1024 * 1024 * 1024;

    // Its record, its nucleus stack, the top of its stack and their page tables.
    private const long FramesPerThread = 16;

    // A few threads may take the last memory. A crowd is refused while the heap can still grow for them, and for the exception.
    private const int FewThreads = 64;
    private const long FramesLeftByMany = 8 * 1024 * 1024 / Limits.PageSize;

    // Its record and its nucleus stack.
    private const long NucleusFrames = 1 + (long)(NucleusThread.NucleusStackSize / Limits.PageSize);

    // The part of a spare stack that keeps its RAM.
    private const ulong WarmStackSize = 32 * 1024;

    /// <summary>Returns the id of a new, ready thread, or an error.</summary>
    public static long Start(Process* process, in ThreadDescription start)
    {
        if (start.StackSize > MaxStackSize)
        {
            return (long)NucleusError.InvalidArgument;
        }

        if (!process->IsKernel && (process->Threads == ProgramLayout.MaxThreads || process->State != ProcessState.Alive))
        {
            return (long)NucleusError.LimitReached;
        }

        if (process->Space.AvailableFrames < FramesPerThread + (process->Threads < FewThreads ? 0 : FramesLeftByMany))
        {
            return (long)NucleusError.OutOfMemory;
        }

        var thread = (NucleusThread*)DirectMap.At(PhysicalMemory.AllocateZeroed());
        thread->Process = process;
        thread->Priority = SchedulingPriority.Normal;
        thread->Affinity = ulong.MaxValue;
        thread->Cpu = Instructions.CurrentCpu()->Index;
        thread->Timeout.Owner = thread;
        if (!TryAllocateStacks(thread, Limits.RoundUpToPages(Math.Max(start.StackSize, MinStackSize))))
        {
            Free(thread);
            return (long)NucleusError.OutOfMemory;
        }

        process->Threads++;
        process->Space.FramesOfThreads += NucleusFrames;
        ContextSwitch.Prepare(thread, start);
        Guard.State.Threads.Add(thread);
        Scheduler.MakeReady(thread);
        return thread->Id;
    }

    /// <summary>Ends the current thread, and so never returns.</summary>
    public static void Exit()
    {
        Cpu* cpu = Instructions.CurrentCpu();
        Guard.State.Threads.Remove(cpu->Current);
        cpu->Current->Activity = ThreadActivity.Ended;
        cpu->Ended = cpu->Current;
        Scheduler.GiveUpCpu();
    }

    /// <summary>Frees a thread that has ended, and its process with the last one.</summary>
    public static void Destroy(NucleusThread* thread)
    {
        Process* process = thread->Process;
        Free(thread);
        process->Threads--;
        process->Space.FramesOfThreads -= NucleusFrames;
        if (!process->IsKernel)
        {
            ProcessTable.FinishIfEmpty(process);
        }
    }

    /// <summary>Returns the top of a new nucleus stack, or 0.</summary>
    public static ulong AllocateNucleusStack()
    {
        if (Guard.State.SpareNucleusStacks.Take(NucleusThread.NucleusStackSpan) is { Length: not 0 } spare)
        {
            return spare.Top;
        }

        ulong start = KernelSpace.Allocate(NucleusThread.NucleusStackSize, gapBelow: Limits.PageSize);
        return start == 0 ? 0 : start + NucleusThread.NucleusStackSize;
    }

    private static void Free(NucleusThread* thread)
    {
        // The stacks of an ending process go with the rest of its memory, in one flush.
        if (thread->Stack is { Length: not 0 } stack && !thread->IsEnding)
        {
            if (thread->Process->SpareStacks.TryKeep(stack))
            {
                thread->Process->Space.Decommit(stack.Start, stack.Length - WarmStackSize);
            }
            else
            {
                thread->Process->Space.Release(stack.Start, stack.Length);
            }
        }

        var nucleusStack = new StackRange(thread->NucleusStackTop - NucleusThread.NucleusStackSpan, NucleusThread.NucleusStackSpan);
        if (thread->NucleusStackTop != 0 && !Guard.State.SpareNucleusStacks.TryKeep(nucleusStack))
        {
            KernelSpace.Space->Release(nucleusStack.Start, nucleusStack.Length);
        }

        Guard.State.Frames.Free(DirectMap.PhysicalAddressOf(thread));
    }

    private static bool TryAllocateStacks(NucleusThread* thread, ulong stackSize)
    {
        ref AddressSpace space = ref thread->Process->Space;
        ulong start = thread->Process->SpareStacks.Take(StackRange.GapSize + stackSize) is { Length: not 0 } spare
            ? spare.Start
            : space.Reserve(StackRange.GapSize + stackSize);
        if (start == 0)
        {
            return false;
        }

        thread->Stack = new StackRange(start, StackRange.GapSize + stackSize);
        thread->NucleusStackTop = AllocateNucleusStack();
        return thread->NucleusStackTop != 0 && space.Populate(thread->Stack.Top - Limits.PageSize, Limits.PageSize);
    }
}
