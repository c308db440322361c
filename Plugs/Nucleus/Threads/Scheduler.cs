using System.Runtime.CompilerServices;
using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>
/// Carries out what <see cref="RunQueues"/> decides. All of it is at level ½. A thread may be queued on another CPU before
/// its registers are saved, since that CPU cannot take it until this one has switched and left the Guard.
/// </summary>
internal static unsafe class Scheduler
{
    private const long TimeSlice = 4 * Limits.NanosecondsPerMillisecond;

    public static void MakeReady(NucleusThread* thread)
    {
        Priorities.Update(thread);
        Notify(Cpus.At(Guard.State.RunQueues.Place(thread)), thread);
    }

    /// <summary>Blocks the current thread in a list, and returns what it is woken with.</summary>
    public static long Block(ref ThreadList list, ThreadActivity activity, long deadline)
    {
        // The end of a process wakes its waiting threads once, so none may begin to wait afterwards.
        NucleusThread* thread = Instructions.CurrentThread();
        if (thread->IsEnding)
        {
            return (long)NucleusError.Cancelled;
        }

        thread->Activity = activity;
        thread->Promotion.IsAwaited = false;
        thread->WaitList = (ThreadList*)Unsafe.AsPointer(ref list);
        list.Add(thread);
        if (deadline != Limits.Never)
        {
            Guard.State.Bellringer.Job(&thread->Timeout, deadline);
        }

        GiveUpCpu();
        return thread->WaitResult;
    }

    public static void Wake(NucleusThread* thread, long result)
    {
        EndWait(thread, result);
        MakeReady(thread);
    }

    public static void MoveWaiter(NucleusThread* thread, ref ThreadList list)
    {
        thread->WaitList->Remove(thread);
        thread->WaitList = (ThreadList*)Unsafe.AsPointer(ref list);
        list.Add(thread);
    }

    public static void WakeAll(ref ThreadList list, long result)
    {
        while (list.First != null)
        {
            Wake(list.First, result);
        }
    }

    /// <summary>A bell belongs to a thread that waits, or to the idle thread of a CPU whose time slice it ends.</summary>
    public static void BellRang(NucleusThread* owner)
    {
        if (owner->IsIdle)
        {
            Cpus.At(owner->Cpu)->SliceIsOver = true;
            RequestReschedule(Cpus.At(owner->Cpu));
        }
        else
        {
            Wake(owner, (long)NucleusError.TimedOut);
        }
    }

    /// <summary>Lets another thread run, even a less urgent one: whoever yields is waiting for someone.</summary>
    public static bool Yield()
    {
        Cpu* cpu = Instructions.CurrentCpu();
        Priorities.Update(cpu->Current);
        NucleusThread* next = Guard.State.RunQueues.TakeForYield(cpu->Index, cpu->Current);
        if (next != null)
        {
            Displace(cpu, next);
        }

        return next != null;
    }

    /// <summary>For a current thread that was raised for its <see cref="UrgentSections"/>, and has left them.</summary>
    public static void EndUrgency()
    {
        Cpu* cpu = Instructions.CurrentCpu();
        cpu->SliceIsOver |= cpu->Current->Promotion.OwesSlice;
        Guard.Defer(Vectors.Reschedule);
    }

    /// <summary>Leaves the CPU, for a current thread that has blocked or ended.</summary>
    public static void GiveUpCpu()
    {
        Cpu* cpu = Instructions.CurrentCpu();
        SwitchTo(cpu, Guard.State.RunQueues.TakeOrSteal(cpu->Index));
    }

    /// <summary>Changes what a thread is scheduled by, with effect at once.</summary>
    public static void Retune(NucleusThread* thread, SchedulingPriority priority, ulong affinity)
    {
        bool isReady = thread->Activity == ThreadActivity.Ready;
        if (isReady)
        {
            Guard.State.RunQueues.Remove(thread);
        }

        Priorities.Update(thread, priority);
        thread->Affinity = affinity;
        if (isReady)
        {
            MakeReady(thread);
        }
        else if (thread->Activity == ThreadActivity.Running)
        {
            RequestReschedule(Cpus.At(thread->Cpu));
        }
    }

    /// <summary>The epilogue that preempts.</summary>
    public static void Reschedule()
    {
        ref RunQueues queues = ref Guard.State.RunQueues;
        Cpu* cpu = Instructions.CurrentCpu();
        NucleusThread* current = cpu->Current;
        bool sliceIsOver = cpu->SliceIsOver;
        cpu->SliceIsOver = false;
        if (current->IsIdle)
        {
            GiveUpCpu();
            return;
        }

        ref Promotion promotion = ref current->Promotion;
        promotion.IsAwaited &= !sliceIsOver;
        Priorities.Update(current);

        // Otherwise a thread that is mostly in urgent sections would never have to take turns with its equals.
        promotion.OwesSlice = promotion.IsRaised && (promotion.OwesSlice || sliceIsOver);

        bool mustMove = !current->MayRunOn(cpu->Index);
        NucleusThread* next =
            mustMove ? queues.TakeOrSteal(cpu->Index) :
            sliceIsOver ? queues.TakeAtEndOfSlice(cpu->Index, current) :
            queues.TakeMostUrgent(cpu->Index, current->Priority + 1);
        if (next != null || mustMove)
        {
            Displace(cpu, next);
        }
        else
        {
            TimeTheSlice(cpu);
        }
    }

    private static void EndWait(NucleusThread* thread, long result)
    {
        thread->WaitList->Remove(thread);
        thread->WaitList = null;
        thread->WaitResult = result;
        Guard.State.Bellringer.Cancel(&thread->Timeout);
    }

    private static void Notify(Cpu* cpu, NucleusThread* newcomer)
    {
        if (cpu->IsIdle || newcomer->Priority > cpu->Current->Priority)
        {
            RequestReschedule(cpu);
        }
        else
        {
            TimeTheSlice(cpu);
        }
    }

    private static void RequestReschedule(Cpu* cpu)
    {
        if (cpu == Instructions.CurrentCpu())
        {
            Guard.Defer(Vectors.Reschedule);
        }
        else if (!Idling.TryCall(cpu))
        {
            Apic.Send(cpu, Vectors.Reschedule);
        }
    }

    // A slice begins when a thread has to wait for the CPU, so a CPU with one thread or none takes no ticks. It runs on until
    // the CPU idles: if each short wait began a new one, a driver in an interrupt storm would never reach the end of any.
    private static void TimeTheSlice(Cpu* cpu)
    {
        ref Guarded state = ref Guard.State;
        if (!cpu->Slice.IsPending && state.RunQueues.ReadyCount(cpu->Index) != 0)
        {
            state.Bellringer.Job(&cpu->Slice, Clock.Now() + TimeSlice);
        }
    }

    // Replaces a current thread that could go on. Placing it anew is what balances busy CPUs.
    private static void Displace(Cpu* cpu, NucleusThread* next)
    {
        ref RunQueues queues = ref Guard.State.RunQueues;
        NucleusThread* current = cpu->Current;
        queues.SetRunning(cpu->Index, next);
        int home = queues.Place(current);
        if (home != cpu->Index)
        {
            Notify(Cpus.At(home), current);
        }

        SwitchTo(cpu, next);
    }

    private static void SwitchTo(Cpu* cpu, NucleusThread* next)
    {
        Guard.State.RunQueues.SetRunning(cpu->Index, next);
        if (next == null)
        {
            Guard.State.Bellringer.Cancel(&cpu->Slice);
        }
        else
        {
            Guard.State.Bellringer.CpuIsBusy();
        }

        TimeTheSlice(cpu);
        ContextSwitch.To(cpu, next == null ? &cpu->Idle : next);
    }
}
