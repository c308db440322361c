using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Memory;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Programs;

/// <summary>The ring-3 processes, from their creation to the collection of their reports. Level ½.</summary>
internal unsafe struct ProcessTable
{
    // Its record, its report, its root table, and enough to be worth starting.
    private const long FramesPerProcess = 64;

    private int _count;
    private int _lastId;
    private ThreadList _collectors;

    public Process* First { get; private set; }

    /// <summary>Ends a process with a report, unless it is ending already. Returns the report to fill in further, or null.</summary>
    public static EndReport* End(Process* process, EndReason reason, int exitCode = 0)
    {
        if (process->State != ProcessState.Alive)
        {
            return null;
        }

        process->State = ProcessState.Ending;
        process->Report->Reason = reason;
        process->Report->ExitCode = exitCode;
        ref ThreadTable threads = ref Guard.State.Threads;
        for (NucleusThread* thread = threads.First; thread != null; thread = threads.After(thread))
        {
            if (thread->Process == process)
            {
                Recall(thread);
            }
        }

        FinishIfEmpty(process);
        return process->Report;
    }

    /// <summary>Ends the current thread's process over a fault.</summary>
    public static void EndByFault(Process* process, EndReason reason, RegisterFrame* frame)
    {
        EndReport* report = End(process, reason);
        if (report != null)
        {
            report->Registers = *frame;
            while (report->InstructionLength < EndReport.MaxInstructionLength
                && UserMemory.TryRead(
                    process,
                    frame->Rip + (ulong)report->InstructionLength,
                    new Span<byte>(report->Instruction + report->InstructionLength, 1)))
            {
                report->InstructionLength++;
            }
        }
    }

    /// <summary>Gives back all that a process had, once its last thread is gone.</summary>
    public static void FinishIfEmpty(Process* process)
    {
        if (process->Threads != 0)
        {
            return;
        }

        CrossCall.Evict(&process->Space);
        process->Space.ReleaseAll();
        Guard.State.Frames.Free(process->Space.Root);
        PortGrants.Set(process, []);
        process->State = ProcessState.Ended;
        Scheduler.WakeAll(ref Guard.State.Processes._collectors, 0);
    }

    /// <summary>Returns the id of a process with no memory and no thread, or an error.</summary>
    public long Create()
    {
        if (_count == ProgramLayout.MaxProcesses)
        {
            return (long)NucleusError.LimitReached;
        }

        if (AddressSpace.FramesForPrograms < FramesPerProcess)
        {
            return (long)NucleusError.OutOfMemory;
        }

        do
        {
            _lastId = Math.Max((_lastId % int.MaxValue) + 1, Process.KernelId + 1);
        }
        while (Find(_lastId) != null);

        // The rest of the record's page holds its free ranges. The root begins as the kernel's, none of which ring 3 may touch.
        var process = (Process*)DirectMap.At(PhysicalMemory.AllocateZeroed());
        ulong root = Guard.State.Frames.Allocate();
        NativeBytes.Move(DirectMap.At(root), DirectMap.At(KernelSpace.Space->Root), Limits.PageSize);
        process->Id = _lastId;
        process->Space.Tables = new PageTables(root, PageFlags.User);
        process->Space.Ranges = new RangeAllocator(ProgramLayout.Start, ProgramLayout.End, process + 1, Limits.PageSize - sizeof(Process));
        process->Report = (EndReport*)DirectMap.At(PhysicalMemory.AllocateZeroed());
        process->Next = First;
        First = process;
        _count++;
        return process->Id;
    }

    /// <summary>Blocks until there is a process of which only the report is left.</summary>
    public Process* AwaitEnded()
    {
        while (true)
        {
            for (Process* process = First; process != null; process = process->Next)
            {
                if (process->State == ProcessState.Ended)
                {
                    return process;
                }
            }

            Scheduler.Block(ref _collectors, ThreadActivity.Waiting, Limits.Never);
        }
    }

    public readonly Process* Find(long id)
    {
        Process* process = First;
        while (process != null && process->Id != id)
        {
            process = process->Next;
        }

        return process;
    }

    public readonly bool TryFindAlive(long id, out Process* process)
    {
        process = Find(id);
        return process != null && process->State == ProcessState.Alive;
    }

    public void Remove(Process* process)
    {
        if (First == process)
        {
            First = process->Next;
        }

        for (Process* other = First; other != null; other = other->Next)
        {
            other->Next = other->Next == process ? process->Next : other->Next;
        }

        _count--;
        Guard.State.Frames.Free(DirectMap.PhysicalAddressOf(process->Report));
        Guard.State.Frames.Free(DirectMap.PhysicalAddressOf(process));
    }

    /// <summary>Brings a thread to the way out of the nucleus, where it ends.</summary>
    private static void Recall(NucleusThread* thread)
    {
        // A thread in a handover holds no Guard. Either it sees this mark, or it is seen where it has got to.
        thread->UpcallPending = true;
        Interlocked.MemoryBarrier();
        Upcalls.Request(thread);
        if (thread->WaitList != null)
        {
            Scheduler.Wake(thread, (long)NucleusError.Cancelled);
        }
        else
        {
            Handover.Abandon(thread);
        }
    }
}
