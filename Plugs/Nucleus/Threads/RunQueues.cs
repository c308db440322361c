using System.Numerics;
using System.Runtime.CompilerServices;

namespace CosmosKernel.Nucleus.Threads;

/// <summary>The scheduling policy: which CPU a ready thread waits for, and which thread a CPU runs next. It touches no hardware.</summary>
internal unsafe struct RunQueues
{
    /// <summary>One time slice in so many goes to the longest waiter, so that an urgent thread cannot starve a lock's holder.</summary>
    public const int SlicesPerFairTurn = 8;

    private const int Priorities = (int)SchedulingPriority.Driver + 1;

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
            long cost = (2 * _queues[cpu].CostOfJoining(thread->Priority)) + (cpu == thread->Cpu ? 0 : 1);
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
        _queues[cpu].Ready[(int)thread->Priority].Add(thread);
        _queues[cpu].ReadyCount++;
        _readyThreads++;
    }

    public void Remove(NucleusThread* thread)
    {
        _queues[thread->Cpu].Ready[(int)thread->Priority].Remove(thread);
        _queues[thread->Cpu].ReadyCount--;
        _readyThreads--;
    }

    /// <summary>Takes the CPU's most urgent ready thread, if it has at least the given priority.</summary>
    public NucleusThread* TakeMostUrgent(int cpu, SchedulingPriority atLeast = SchedulingPriority.Low)
    {
        for (int priority = Priorities - 1; priority >= (int)atLeast; priority--)
        {
            if (_queues[cpu].Ready[priority].First is var thread && thread != null)
            {
                return Take(thread);
            }
        }

        return null;
    }

    /// <summary>Takes the thread that has waited longest for the CPU, whatever its priority.</summary>
    public NucleusThread* TakeLongestWaiting(int cpu)
    {
        NucleusThread* oldest = null;
        for (int priority = 0; priority < Priorities; priority++)
        {
            NucleusThread* thread = _queues[cpu].Ready[priority].First;
            if (thread != null && (oldest == null || thread->ReadyOrder < oldest->ReadyOrder))
            {
                oldest = thread;
            }
        }

        return Take(oldest);
    }

    /// <summary>Takes the successor of a thread whose time slice is over, or null if it should go on.</summary>
    public NucleusThread* TakeAtEndOfSlice(int cpu, SchedulingPriority running) =>
        ++_queues[cpu].Slices % SlicesPerFairTurn == 0 ? TakeLongestWaiting(cpu) : TakeMostUrgent(cpu, running);

    /// <summary>Takes work for a CPU that would idle: its own, or else the most urgent that waits for another CPU.</summary>
    public NucleusThread* TakeOrSteal(int cpu)
    {
        if (_queues[cpu].ReadyCount != 0 || _readyThreads == 0)
        {
            return TakeMostUrgent(cpu);
        }

        for (int priority = Priorities - 1; priority >= 0; priority--)
        {
            for (ulong others = _online; others != 0; others &= others - 1)
            {
                for (NucleusThread* thread = _queues[BitOperations.TrailingZeroCount(others)].Ready[priority].First; thread != null; thread = thread->Next)
                {
                    if (thread->MayRunOn(cpu))
                    {
                        return Take(thread);
                    }
                }
            }
        }

        return null;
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
        public ListPerPriority Ready;
        public int ReadyCount;
        public uint Slices;

        // Threads that would run first count double, so that an idle CPU beats one with only less urgent work.
        public readonly long CostOfJoining(SchedulingPriority priority)
        {
            if (Running == null && ReadyCount == 0)
            {
                return 0;
            }

            long ahead = Running != null && Running->Priority >= priority ? 1 : 0;
            for (int other = (int)priority; other < Priorities; other++)
            {
                ahead += Ready[other].Count;
            }

            return 1 + (2 * ahead);
        }
    }

    [InlineArray(Priorities)]
    private struct ListPerPriority
    {
        private ThreadList _first;
    }
}
