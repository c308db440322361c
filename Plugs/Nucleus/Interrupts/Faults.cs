using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>
/// What becomes of a CPU exception: a longer stack, an upcall that may turn it into a .NET exception, the end of a process, or a panic.
/// </summary>
internal static unsafe class Faults
{
    private const ulong Breakpoint = 3;
    private const ulong InvalidOpcode = 6;
    private const ulong StackSegment = 12;
    private const ulong GeneralProtection = 13;
    private const ulong FloatingPoint = 16;
    private const ulong VectorFloatingPoint = 19;

    private const ulong PageWasPresent = 1 << 0;
    private const ulong PageWasWritten = 1 << 1;
    private const ulong PageWasFetched = 1 << 4;

    /// <summary>Level 1. It returns with interrupts off.</summary>
    public static void Handle(NucleusThread* thread, RegisterFrame* frame)
    {
        bool isPageMissing = frame->Vector == RegisterFrame.PageFault && (frame->ErrorCode & PageWasPresent) == 0;
        if (isPageMissing && thread->Stack.Spans(frame->FaultAddress))
        {
            GrowStack(thread, frame);
        }
        else if (thread->WasInNucleus(frame))
        {
            Panic.Stop(Line.Of("in the nucleus: "u8).Add(Describe(frame).Text).Text, frame);
        }
        else if (MayBecomeException(frame) && thread->Process->UpcallEntry != 0)
        {
            Upcalls.Deliver(thread, frame);
        }
        else
        {
            Stop(thread, frame, EndReason.Fault, Describe(frame).Text);
        }
    }

    public static Line Describe(RegisterFrame* frame) => frame->Vector switch
    {
        RegisterFrame.DivideError => Line.Of("division by zero or overflow"u8),
        Breakpoint => Line.Of("breakpoint"u8),
        InvalidOpcode => Line.Of("invalid instruction"u8),
        Vectors.DoubleFault => Line.Of("double fault"u8),
        StackSegment or GeneralProtection => Line.Of("general protection fault"u8),
        RegisterFrame.PageFault => Line.Of("page fault "u8).Add(DescribeAccess(frame->ErrorCode)).AddHex(frame->FaultAddress),
        FloatingPoint or VectorFloatingPoint => Line.Of("floating-point exception"u8),
        Vectors.MachineCheck => Line.Of("machine check: the hardware reports an error"u8),
        _ => Line.Of("CPU exception "u8).Add((long)frame->Vector),
    };

    // .NET makes exceptions of a bad division and of a null reference, and of no other fault.
    private static bool MayBecomeException(RegisterFrame* frame) => frame->Vector == RegisterFrame.DivideError
        || (frame->Vector == RegisterFrame.PageFault && frame->FaultAddress < Limits.PageSize && (frame->ErrorCode & PageWasFetched) == 0);

    private static ReadOnlySpan<byte> DescribeAccess(ulong errorCode) =>
        (errorCode & PageWasFetched) != 0 ? "executing "u8 : (errorCode & PageWasWritten) != 0 ? "writing "u8 : "reading "u8;

    private static void GrowStack(NucleusThread* thread, RegisterFrame* frame)
    {
        if (frame->FaultAddress < thread->Stack.Bottom)
        {
            Stop(thread, frame, EndReason.StackOverflow, "stack overflow"u8);
            return;
        }

        // The nucleus may touch its caller's stack while it holds the Guard, though never in the midst of managing memory.
        bool entered = !Guard.IsActive;
        Instructions.EnableInterrupts();
        if (entered)
        {
            Guard.Enter();
        }

        bool grown = thread->Process->Space.TryGrowStack(frame->FaultAddress);
        if (!grown && frame->Cs != Selectors.KernelCode && Guard.State.Shortages.TryReclaim())
        {
            grown = thread->Process->Space.TryGrowStack(frame->FaultAddress);
        }

        if (entered)
        {
            Guard.Leave();
        }

        Instructions.DisableInterrupts();
        if (!grown)
        {
            Stop(thread, frame, EndReason.NoMemoryForStack, "no RAM is left for a thread's stack"u8);
        }
    }

    // A fault in ring 3 ends only its process. The thread itself ends on its way out of the trap.
    private static void Stop(NucleusThread* thread, RegisterFrame* frame, EndReason reason, ReadOnlySpan<byte> description)
    {
        if (frame->Cs == Selectors.KernelCode)
        {
            Panic.Stop(description, frame);
        }

        Instructions.EnableInterrupts();
        using (Guard.Enter())
        {
            ProcessTable.EndByFault(thread->Process, reason, frame);
        }

        Instructions.DisableInterrupts();
    }
}
