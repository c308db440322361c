using CosmosKernel.Nucleus.Interrupts;
using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Calls;

/// <summary>The calls that start, block, wake and tune the threads of the caller's own program.</summary>
internal static unsafe class ThreadCalls
{
    /// <summary>The CPU faults in ring 0 when it is handed an address beyond this as RIP or as the base of FS.</summary>
    public const ulong LowerHalfEnd = 1UL << 47;

    // A lock may change hands without waking its waiter, so an urgent one comes back this often to lend to the new holder.
    private const long LoanTime = 2 * Limits.NanosecondsPerMillisecond;

    private static NucleusThread* Current => Instructions.CurrentThread();

    public static long Start(CallerMemory description, long processId)
    {
        using var key = Guard.Enter();
        if (!description.TryRead(out ThreadDescription start) || start.Entry >= LowerHalfEnd)
        {
            return (long)NucleusError.InvalidArgument;
        }

        bool isFound = ProcessCalls.TryFindTarget(processId, out Process* process);
        return isFound ? ThreadLifetime.Start(process, start) : (long)NucleusError.NotFound;
    }

    public static long Exit()
    {
        using var key = Guard.Enter();
        ThreadLifetime.Exit();
        return 0;
    }

    // A stale count only makes one yield do nothing.
    public static long Yield() => Guard.Racy.RunQueues.ReadyCount(Current->Cpu) == 0 ? 0 : Guard.Run<YieldOperation, long>(default);

    public static long EndUrgency()
    {
        using var key = Guard.Enter();
        Scheduler.EndUrgency();
        return 0;
    }

    public static long Wait(CallerMemory word, int expected, long deadline)
    {
        using var key = Guard.Enter();
        return WaitWhileEqual(word, expected, deadline);
    }

    public static long WaitForHolder(CallerMemory word, int expected, long deadline, int holder)
    {
        using var key = Guard.Enter();
        bool isUrgent = Priorities.Lend(Current, holder) > SchedulingPriority.Normal;
        long end = isUrgent ? Math.Min(deadline, Clock.Now() + LoanTime) : deadline;
        long result = WaitWhileEqual(word, expected, end);
        Priorities.Recall(Current);
        return end == deadline ? result : 0;
    }

    public static long Wake(ulong address, long count)
    {
        using var key = Guard.Enter();
        return key.State.Waiters.Wake(Current->Process, address, count);
    }

    public static long Interrupt(long id)
    {
        using var key = Guard.Enter();
        if (!TryFind(id, out NucleusThread* thread) || thread->Process->UpcallEntry == 0)
        {
            return (long)NucleusError.NotFound;
        }

        // Only a collector asks for this.
        if (thread->Process->IsKernel)
        {
            Priorities.AwaitStop(thread);
        }

        return Upcalls.Request(thread) ? 1 : 0;
    }

    public static long SetName(long id, CallerMemory text)
    {
        using var key = Guard.Enter();
        if (!text.TryReadName(out ShortName name))
        {
            return (long)NucleusError.InvalidArgument;
        }

        if (!TryFind(id, out NucleusThread* thread))
        {
            return (long)NucleusError.NotFound;
        }

        thread->Name = name;
        return 0;
    }

    public static long SetPriority(long id, long priority)
    {
        SchedulingPriority highest = Current->Process->IsKernel ? SchedulingPriority.Driver : SchedulingPriority.Normal;
        bool isAllowed = (ulong)priority <= (ulong)highest;
        return isAllowed ? Retune(id, (SchedulingPriority)priority, affinity: null) : (long)NucleusError.InvalidArgument;
    }

    public static long SetAffinity(long id, ulong cpus) =>
        (cpus & Cpus.OnlineMask) == 0 ? (long)NucleusError.InvalidArgument : Retune(id, priority: null, cpus);

    public static long ReadAffinity(CallerMemory target) =>
        target.TryWrite(Current->Affinity & Cpus.OnlineMask) ? 0 : (long)NucleusError.InvalidArgument;

    public static long Barrier()
    {
        using var key = Guard.Enter();
        CrossCall.Barrier();
        return 0;
    }

    public static long SetPointer(ulong address)
    {
        if (address >= LowerHalfEnd)
        {
            return (long)NucleusError.InvalidArgument;
        }

        Current->ThreadPointer = address;
        Instructions.WriteMsr(Msr.FsBase, address);
        return Current->Id;
    }

    private static long WaitWhileEqual(CallerMemory word, int expected, long deadline)
    {
        if (word.Address % sizeof(int) != 0 || !word.TryRead(out int value))
        {
            return (long)NucleusError.InvalidArgument;
        }

        return value == expected ? Guard.State.Waiters.Wait(word.Address, Math.Max(deadline, 0)) : 0;
    }

    private static long Retune(long id, SchedulingPriority? priority, ulong? affinity)
    {
        using var key = Guard.Enter();
        if (!TryFind(id, out NucleusThread* thread))
        {
            return (long)NucleusError.NotFound;
        }

        Scheduler.Retune(thread, priority ?? Priorities.OwnOf(thread), affinity ?? thread->Affinity);
        return 0;
    }

    private static bool TryFind(long id, out NucleusThread* thread)
    {
        thread = id == 0 ? Current : Guard.State.Threads.Find(id);
        return thread != null && (thread->Process == Current->Process || Current->Process->IsKernel);
    }

    private readonly struct YieldOperation : IGuardedOperation<Guarded, long>
    {
        public long Run(ref Guarded state) => Scheduler.Yield() ? 1 : 0;
    }
}
