using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>
/// Rings every <see cref="Bell"/>, since the nucleus can call no managed code. It starts with the first job, and keeps one bell on the
/// nucleus's wheel, for the earliest of its own.
/// </summary>
internal static unsafe class BellThread
{
    // Guards all here, and each bell's deadline and period. It is pulsed when a ring ends.
    private static readonly object Schedule = new();
    private static readonly PriorityQueue<Bell, (long Deadline, long Order)> Pending = new();

    private static Thread? s_thread;
    private static Bell? s_ringing;
    private static long s_jobs;

    // Set when a thread waits to cancel the bell that is ringing.
    private static bool s_isRingingCancelled;

    // Counts the jobs that came before all others. The thread sleeps on it.
    private static int s_overtakings;

    public static long Now => NucleusGate.Call(NucleusCall.ReadClock);

    public static long DeadlineOf(Bell bell)
    {
        lock (Schedule)
        {
            return bell.Deadline;
        }
    }

    public static void Job(Bell bell, long delay, long period)
    {
        long deadline = Now + delay;
        lock (Schedule)
        {
            s_thread ??= StartThread();

            // Otherwise a method that sets its own bell again could never be stopped.
            if (s_isRingingCancelled && bell == s_ringing && s_thread == Thread.CurrentThread)
            {
                return;
            }

            Remove(bell);
            Add(bell, deadline);
            bell.Period = period;
            if (Pending.Peek() != bell)
            {
                return;
            }

            s_overtakings++;
        }

        fixed (int* overtakings = &s_overtakings)
        {
            NucleusGate.Call(NucleusCall.Wake, (long)overtakings, 1);
        }
    }

    public static bool Cancel(Bell bell)
    {
        lock (Schedule)
        {
            bool wasPending = Remove(bell);
            while (s_ringing == bell && s_thread != Thread.CurrentThread)
            {
                s_isRingingCancelled = true;
                Monitor.Wait(Schedule);
                Remove(bell);
            }

            return wasPending;
        }
    }

    private static Thread StartThread()
    {
        var thread = new Thread(Run) { Name = "bells", IsBackground = true };
        thread.UnsafeStart();
        return thread;
    }

    private static void Add(Bell bell, long deadline)
    {
        Pending.Enqueue(bell, (deadline, s_jobs++));
        bell.Deadline = deadline;
    }

    private static bool Remove(Bell bell)
    {
        bool wasPending = bell.Deadline != Limits.Never && Pending.Remove(bell, out _, out _);
        bell.Deadline = Limits.Never;
        return wasPending;
    }

    private static void Run()
    {
        CurrentThread.Priority = SchedulingPriority.Driver;
        while (true)
        {
            if (TakeDue(out long next, out int seen) is { } bell)
            {
                Ring(bell);
                continue;
            }

            fixed (int* overtakings = &s_overtakings)
            {
                NucleusGate.Call(NucleusCall.Wait, (long)overtakings, seen, next);
            }
        }
    }

    // A periodic bell takes the place that it has just left, so this needs no memory.
    private static Bell? TakeDue(out long next, out int overtakings)
    {
        lock (Schedule)
        {
            long now = Now;
            overtakings = s_overtakings;
            next = Pending.Count == 0 ? Limits.Never : Pending.Peek().Deadline;
            if (next > now)
            {
                return null;
            }

            Bell bell = Pending.Dequeue();
            bell.Deadline = Limits.Never;
            if (bell.Period != 0)
            {
                Add(bell, now + bell.Period - ((now - next) % bell.Period));
            }

            s_ringing = bell;
            return bell;
        }
    }

    private static void Ring(Bell bell)
    {
        try
        {
            bell.Ring();
        }
        catch (Exception error)
        {
            Report(error);
        }

        lock (Schedule)
        {
            s_ringing = null;
            s_isRingingCancelled = false;
            Monitor.PulseAll(Schedule);
        }
    }

    private static void Report(Exception error)
    {
        try
        {
            KernelLog.Write($"bell: {error.Message}");
        }
        catch (OutOfMemoryException)
        {
            // The other bells matter more than the line.
        }
    }
}
