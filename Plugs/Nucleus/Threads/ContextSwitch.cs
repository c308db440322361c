using System.Runtime;
using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Programs;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>
/// Moves a CPU from one thread to another, at level ½. Only what a call preserves needs saving: a preempted thread has all
/// its other registers in the trap frame on its nucleus stack.
/// </summary>
internal static unsafe class ContextSwitch
{
    private const ulong ReservedFlag = 1 << 1;

    public static void To(Cpu* cpu, NucleusThread* next)
    {
        NucleusThread* previous = cpu->Current;
        if (next == previous)
        {
            return;
        }

        long elapsed = Account(cpu);
        if (previous->IsIdle)
        {
            Idling.End(cpu, elapsed);
        }

        cpu->Switches++;
        next->Cpu = cpu->Index;
        next->Activity = ThreadActivity.Running;
        if (!next->IsIdle)
        {
            Instructions.WriteMsr(Msr.FsBase, next->ThreadPointer);
            Enter(cpu, next->Process);
        }

        Instructions.DisableInterrupts();
        cpu->Current = next;
        cpu->NucleusStackTop = next->NucleusStackTop;
        if (previous->Process->IsKernel && previous->Service.Caller == null)
        {
            Instructions.SwitchStacks(&previous->SavedStackPointer, next->SavedStackPointer);
        }
        else
        {
            Instructions.SwitchStacksAndVectorState(&previous->SavedStackPointer, next->SavedStackPointer);
        }

        Finish();
    }

    /// <summary>Brings the CPU times of the running threads up to date.</summary>
    public static void AccountAll()
    {
        for (int index = 0; index < Cpus.Count; index++)
        {
            Account(Cpus.At(index));
        }
    }

    /// <summary>Lays out a new thread's nucleus stack as if it had been switched away from, just before a call to its entry.</summary>
    public static void Prepare(NucleusThread* thread, in ThreadDescription start)
    {
        FirstFrame* first = (FirstFrame*)thread->NucleusStackTop - 1;
        *first = default;
        first->ReturnAddress = Labels.ThreadEntry();
        first->Registers = new RegisterFrame
        {
            Vector = Interrupts.Vectors.Upcall,
            Rip = start.Entry,
            Rdi = start.Argument,
            Rsi = thread->Stack.Bottom,
            Rdx = thread->Stack.Top - thread->Stack.Bottom,
            Rsp = thread->Stack.Top - sizeof(ulong),
            Flags = InterruptsOff.InterruptFlag | ReservedFlag,
            Cs = thread->Process->IsKernel ? Selectors.KernelCode : Selectors.UserCode,
            Ss = thread->Process->IsKernel ? Selectors.KernelData : Selectors.UserData,
        };
        thread->SavedStackPointer = (ulong)first;
    }

    private static long Account(Cpu* cpu)
    {
        long now = Clock.Now();
        long elapsed = now - cpu->SwitchedAt;
        cpu->SwitchedAt = now;

        // A handover reads no clock, so a server's time is its caller's.
        NucleusThread* current = cpu->Current;
        var caller = (NucleusThread*)Volatile.Read(ref current->Service.Unclaimed);
        NucleusThread* payer = caller != null ? caller : current;
        payer->CpuTime += elapsed;
        payer->Process->CpuTime += payer->IsIdle ? 0 : elapsed;
        return elapsed;
    }

    /// <summary>The kernel is mapped in every address space, so its threads run in whichever is loaded and spare the TLB.</summary>
    public static void Enter(Cpu* cpu, Process* process)
    {
        if (cpu->MustFlushTlb || (!process->IsKernel && cpu->Space != &process->Space))
        {
            cpu->MustFlushTlb = false;
            cpu->Space = &process->Space;
            Instructions.WriteCr3(cpu->Space->Root);
        }

        if (!process->IsKernel)
        {
            PortGrants.Apply(cpu, process);
        }
    }

    /// <summary>Follows every switch. An ended thread cannot free the stack that it stands on, so its successor does.</summary>
    public static void Finish()
    {
        Instructions.EnableInterrupts();
        Cpu* cpu = Instructions.CurrentCpu();
        if (cpu->Ended != null)
        {
            ThreadLifetime.Destroy(cpu->Ended);
            cpu->Ended = null;
        }
    }

    [RuntimeExport("nucleus_thread_started")]
    public static void Started()
    {
        Finish();
        Guard.Leave();
        Instructions.DisableInterrupts();
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct FirstFrame
    {
        public ulong R15, R14, R13, R12, Rbx, Rbp;
        public ulong ReturnAddress;
        public RegisterFrame Registers;
    }
}
