using System.Numerics;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>The scheduling policy: which CPU a ready thread waits for, and which thread a CPU runs next. It touches no hardware.</summary>
/// <remarks>
/// At each priority the kernel's threads and the programs' are two sides that take turns, so that however many threads the programs
/// have, the shell waits for one of them and not for all.
/// </remarks>
internal unsafe struct RunQueues
{
    /// <summary>One time slice in so many goes to the longest waiter, so that an urgent thread cannot starve a lock's holder.</summary>
    public const int SlicesPerFairTurn = 8;

    public const int PriorityCount = (int)SchedulingPriority.Driver + 1;

    private const int KernelSide = 0;
    private const int ProgramSide = 1;
    private const int Sides = 2;
    private const int Lists = PriorityCount * Sides;

    private PerCpu<CpuQueue> _queues;
    private ulong _online;
    private long _readyOrder;
    private int _readyThreads;

    public void AddCpu(int cpu) => _online |= 1UL << cpu;

    public readonly int ReadyCount(int cpu) => _queues[cpu].ReadyCount;

    /// <summary>Records what a CPU runs; null when it idles.</summary>
    public void SetRunning(int cpu, NucleusThread* thread) => _queues[cpu].Running = thread;

    /// <summary>Queues a thread where the fewest are ahead of it, by preference where it last ran, and returns that CPU.</summary>
    public int Place(NucleusThread* thread)
    {
        int best = -1;
        long bestCost = long.MaxValue;
        for (ulong allowed = thread->Affinity & _online; allowed != 0; allowed &= allowed - 1)
        {
            int cpu = BitOperations.TrailingZeroCount(allowed);
            long cost = (2 * _queues[cpu].CostOfJoining(thread)) + (cpu == thread->Cpu ? 0 : 1);
            if (cost < bestCost)
            {
                (best, bestCost) = (cpu, cost);
            }
        }

        PlaceOn(best, thread);
        return best;
    }

    public void PlaceOn(int cpu, NucleusThread* thread)
    {
        thread->Cpu = cpu;
        thread->Activity = ThreadActivity.Ready;
        thread->ReadyOrder = _readyOrder++;
        _queues[cpu].Ready[ListOf(thread)].Add(thread);
        _queues[cpu].ReadyCount++;
        _readyThreads++;
    }

    public void Remove(NucleusThread* thread)
    {
        _queues[thread->Cpu].Ready[ListOf(thread)].Remove(thread);
        _queues[thread->Cpu].ReadyCount--;
        _readyThreads--;
    }

    /// <summary>Takes the CPU's most urgent ready thread, if it has at least the given priority.</summary>
    public NucleusThread* TakeMostUrgent(int cpu, SchedulingPriority atLeast = SchedulingPriority.Low)
    {
        ref CpuQueue queue = ref _queues[cpu];
        for (int priority = PriorityCount - 1; priority >= (int)atLeast; priority--)
        {
            NucleusThread* inTurn = queue.Ready[ListOf(priority, queue.Turn)].First;
            NucleusThread* thread = inTurn != null ? inTurn : queue.Ready[ListOf(priority, Opposite(queue.Turn))].First;
            if (thread != null)
            {
                return Take(thread);
            }
        }

        return null;
    }

    /// <summary>Takes the thread that has waited longest for the CPU, whatever its priority.</summary>
    public NucleusThread* TakeLongestWaiting(int cpu) => Take(Older(LongestWaiting(cpu, KernelSide), LongestWaiting(cpu, ProgramSide)));

    /// <summary>
    /// Takes the successor of a thread that yields, or null. It waits for someone, and in the kernel that is another of the kernel's
    /// threads, so an urgent one keeps the CPU from the programs.
    /// </summary>
    public NucleusThread* TakeForYield(int cpu, NucleusThread* running)
    {
        NucleusThread* fellow = SideOf(running) == KernelSide ? LongestWaiting(cpu, KernelSide) : null;
        return fellow != null || running->Priority > SchedulingPriority.Normal ? Take(fellow) : TakeLongestWaiting(cpu);
    }

    /// <summary>Takes the successor of a thread whose time slice is over, or null if it should go on.</summary>
    public NucleusThread* TakeAtEndOfSlice(int cpu, NucleusThread* running)
    {
        ref CpuQueue queue = ref _queues[cpu];
        queue.Turn = Opposite(SideOf(running));
        queue.Slices++;
        return queue.Slices % SlicesPerFairTurn == 0 ? TakeLongestWaiting(cpu) : TakeMostUrgent(cpu, running->Priority);
    }

    /// <summary>Takes work for a CPU that would idle: its own, or else the most urgent that waits for another CPU.</summary>
    public NucleusThread* TakeOrSteal(int cpu)
    {
        if (_queues[cpu].ReadyCount != 0 || _readyThreads == 0)
        {
            return TakeMostUrgent(cpu);
        }

        for (int priority = PriorityCount - 1; priority >= 0; priority--)
        {
            for (ulong others = _online; others != 0; others &= others - 1)
            {
                ref CpuQueue other = ref _queues[BitOperations.TrailingZeroCount(others)];
                NucleusThread* ofKernel = FirstFor(cpu, other.Ready[ListOf(priority, KernelSide)]);
                NucleusThread* thread = Older(ofKernel, FirstFor(cpu, other.Ready[ListOf(priority, ProgramSide)]));
                if (thread != null)
                {
                    return Take(thread);
                }
            }
        }

        return null;
    }

    private static int SideOf(NucleusThread* thread) => thread->Process->IsKernel ? KernelSide : ProgramSide;

    private static int Opposite(int side) => side == KernelSide ? ProgramSide : KernelSide;

    private static int ListOf(int priority, int side) => (priority * Sides) + side;

    private static int ListOf(NucleusThread* thread) => ListOf((int)thread->Priority, SideOf(thread));

    private static NucleusThread* Older(NucleusThread* one, NucleusThread* other) =>
        one == null || (other != null && other->ReadyOrder < one->ReadyOrder) ? other : one;

    private static NucleusThread* FirstFor(int cpu, in ThreadList list)
    {
        NucleusThread* thread = list.First;
        while (thread != null && !thread->MayRunOn(cpu))
        {
            thread = thread->Next;
        }

        return thread;
    }

    private readonly NucleusThread* LongestWaiting(int cpu, int side)
    {
        NucleusThread* oldest = null;
        for (int priority = 0; priority < PriorityCount; priority++)
        {
            oldest = Older(oldest, _queues[cpu].Ready[ListOf(priority, side)].First);
        }

        return oldest;
    }

    private NucleusThread* Take(NucleusThread* thread)
    {
        if (thread != null)
        {
            Remove(thread);
        }

        return thread;
    }

    private struct CpuQueue
    {
        public NucleusThread* Running;
        public ReadyLists Ready;
        public int ReadyCount;
        public uint Slices;

        /// <summary>The side that goes first until this slice ends.</summary>
        public int Turn;

        // Threads that would run first count double, so that an idle CPU beats one with only less urgent work.
        public readonly long CostOfJoining(NucleusThread* thread)
        {
            if (Running == null && ReadyCount == 0)
            {
                return 0;
            }

            int priority = (int)thread->Priority;
            int fellows = Ready[ListOf(thread)].Count;
            int others = Ready[ListOf(priority, Opposite(SideOf(thread)))].Count;
            long ahead = fellows + Math.Min(others, fellows + 1);
            ahead += Running != null && Running->Priority >= thread->Priority ? 1 : 0;
            for (int list = ListOf(priority + 1, KernelSide); list < Lists; list++)
            {
                ahead += Ready[list].Count;
            }

            return 1 + (2 * ahead);
        }
    }

    [InlineArray(Lists)]
    private struct ReadyLists
    {
        private ThreadList _first;
    }
}
