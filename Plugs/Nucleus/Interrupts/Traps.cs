using System.Runtime;
using CosmosKernel.Nucleus.Threads;

namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>Where every interrupt arrives: the prologue and the epilogue of each vector.</summary>
internal static unsafe class Traps
{
    /// <summary>Level ½.</summary>
    public static void RunEpilogue(byte vector)
    {
        switch (vector)
        {
            case Vectors.Timer:
                Guard.State.Bellringer.TimerEnded();
                break;
            case Vectors.Reschedule:
                Scheduler.Reschedule();
                break;
            default:
                Guard.State.Lines.Epilogue(vector - Vectors.FirstLine);
                break;
        }
    }

    /// <summary>Level 1, on the current thread's nucleus stack. It returns with interrupts off.</summary>
    [RuntimeExport("nucleus_trap")]
    public static void Trap(RegisterFrame* frame)
    {
        Cpu* cpu = Instructions.CurrentCpu();
        NucleusThread* thread = cpu->Current;
        byte vector = (byte)frame->Vector;
        cpu->InterruptCounts[vector]++;
        if (vector < RegisterFrame.FirstInterrupt)
        {
            Faults.Handle(thread, frame);
        }
        else
        {
            RunPrologue(cpu, vector);
        }

        if (thread->UpcallPending && !thread->WasInNucleus(frame))
        {
            Upcalls.AnswerRequest(thread, frame);
        }
    }

    private static void RunPrologue(Cpu* cpu, byte vector)
    {
        switch (vector)
        {
            case < Vectors.FirstLine or Vectors.Spurious or Vectors.Upcall:
                // The local APIC has none of these in service, so an EOI would end some other interrupt.
                return;
            case < Vectors.FirstLine + Vectors.LineCount:
                InterruptLines.Prologue(vector - Vectors.FirstLine);
                goto case Vectors.Timer;
            case Vectors.Timer:
            case Vectors.Reschedule:
                Apic.Local.EndOfInterrupt();
                Guard.Relay(vector);
                return;
            case Vectors.CrossCall:
                CrossCall.Prologue(cpu);
                break;
            case Vectors.Wake:
                break;
            case Vectors.ApicError:
                Log.Write(Line.Of("lapic: error "u8).AddHex(Apic.Local.TakeErrors()).Add(" on CPU "u8).Add(cpu->Index));
                break;
            default:
                Log.Write(Line.Of("irq: stray interrupt, vector "u8).AddHex(vector).Add(" on CPU "u8).Add(cpu->Index));
                break;
        }

        Apic.Local.EndOfInterrupt();
    }

    /// <summary>Above level 1: this may have interrupted the holder of any lock, so it takes none.</summary>
    [RuntimeExport("nucleus_unmaskable_trap")]
    public static void UnmaskableTrap(RegisterFrame* frame)
    {
        if (frame->Vector != Vectors.Nmi)
        {
            Panic.Stop(Faults.Describe(frame).Text, frame);
        }

        Panic.StopIfAnotherCpuPanicked(frame);
        Instructions.CurrentCpu()->InterruptCounts[Vectors.Nmi]++;
    }

    [RuntimeExport("nucleus_check_failed")]
    public static void CheckFailed() => Panic.Stop("a check failed in the nucleus"u8);

    [RuntimeExport("nucleus_stack_overflowed")]
    public static void StackOverflowed(RegisterFrame* frame) => Panic.Stop("stack overflow in the nucleus"u8, frame);
}
