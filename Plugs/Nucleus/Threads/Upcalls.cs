using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Programs;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>Diverts a thread to its program's upcall entry, from which the runtime's signals are made.</summary>
internal static unsafe class Upcalls
{
    // The System V ABI lets a function keep data this far below RSP.
    private const ulong RedZone = 128;
    private const ulong StackAlignment = 16;
    private const ulong DirectionFlag = 1 << 10;

    /// <summary>Level ½. Returns whether the thread waits for the caller's own CPU.</summary>
    public static bool Request(NucleusThread* thread)
    {
        bool isHere = thread->Cpu == Instructions.CurrentCpu()->Index;
        thread->UpcallPending = true;
        if (thread->Activity == ThreadActivity.Running && !isHere)
        {
            Apic.Send(Cpus.At(thread->Cpu), Vectors.Wake);
        }

        return thread->Activity == ThreadActivity.Ready && isHere;
    }

    /// <summary>Level 1, on the way back to a thread with a request: its upcall, or the end of its process.</summary>
    public static void AnswerRequest(NucleusThread* thread, RegisterFrame* frame)
    {
        frame->Vector = Vectors.Upcall;
        do
        {
            Deliver(thread, frame);

            // The handler has not begun yet, so it also answers requests that came while its frame was written.
            thread->UpcallPending = false;
            Interlocked.MemoryBarrier();
        }
        while (thread->IsEnding);
    }

    /// <summary>Level 1, on the way back to the thread. A thread whose process is ending does not come back.</summary>
    public static void Deliver(NucleusThread* thread, RegisterFrame* frame)
    {
        ulong copy = (frame->Rsp - RedZone - (ulong)sizeof(RegisterFrame)) & ~(StackAlignment - 1);

        // The write may make the stack grow, which needs the Guard.
        Instructions.EnableInterrupts();
        if (thread->Process->IsKernel)
        {
            *(RegisterFrame*)copy = *frame;
        }
        else
        {
            WriteForProgram(thread, copy, frame);
        }

        Instructions.DisableInterrupts();
        frame->Rsp = copy;
        frame->Rip = thread->Process->UpcallEntry;
        frame->Flags &= ~DirectionFlag;
    }

    private static void WriteForProgram(NucleusThread* thread, ulong copy, RegisterFrame* frame)
    {
        // CR2 may still hold an address of the kernel's, or of another process.
        frame->FaultAddress = frame->Vector == RegisterFrame.PageFault ? frame->FaultAddress : 0;
        using var key = Guard.Enter();
        if (!thread->IsEnding && !UserMemory.TryWrite(thread->Process, copy, new ReadOnlySpan<byte>(frame, sizeof(RegisterFrame))))
        {
            ProcessTable.EndByFault(thread->Process, EndReason.StackOverflow, frame);
        }

        if (thread->IsEnding)
        {
            ThreadLifetime.Exit();
        }
    }
}
