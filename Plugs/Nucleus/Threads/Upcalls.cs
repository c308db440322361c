using CosmosKernel.Nucleus.Interrupts;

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

    /// <summary>Level 1, on the way back to the thread.</summary>
    public static void DeliverInterruption(NucleusThread* thread, RegisterFrame* frame)
    {
        frame->Vector = Vectors.Upcall;
        Deliver(thread, frame);

        // The handler has not begun yet, so it also answers requests that came while its frame was written.
        thread->UpcallPending = false;
    }

    /// <summary>Level 1, on the way back to the thread.</summary>
    public static void Deliver(NucleusThread* thread, RegisterFrame* frame)
    {
        ulong copy = (frame->Rsp - RedZone - (ulong)sizeof(RegisterFrame)) & ~(StackAlignment - 1);

        // The write may make the stack grow, which needs the Guard.
        Instructions.EnableInterrupts();
        *(RegisterFrame*)copy = *frame;
        Instructions.DisableInterrupts();

        frame->Rsp = copy;
        frame->Rip = thread->Process->UpcallEntry;
        frame->Flags &= ~DirectionFlag;
    }
}
