using CosmosKernel.Nucleus.Threads;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Nucleus.Memory;

/// <summary>
/// The kernel's heap keeps the RAM of its garbage until it next collects, which an idle kernel never does. So a thread that is refused
/// memory waits here while one managed thread, the reclaimer, collects, and then tries again. Level ½.
/// </summary>
internal unsafe struct Shortages
{
    // The collection may be waiting for the very thread that asks.
    private const long Patience = 2 * Limits.NanosecondsPerSecond;

    // A program's collector is refused many times on its way to one exception.
    private const long PauseForProgram = Limits.NanosecondsPerSecond;

    // Whoever went on with less would be back at once, for another collection.
    private const long LeastFramesWon = 64;

    private NucleusThread* _reclaimer;
    private ThreadList _idleReclaimer;
    private ThreadList _asking;
    private ThreadList _beingServed;

    /// <summary>Returns whether another try may succeed.</summary>
    public bool TryReclaim()
    {
        NucleusThread* thread = Instructions.CurrentThread();
        Process* process = thread->Process;
        bool mayHelp = process->IsKernel || (process->Space.IsCrowdedOut && Clock.Now() >= process->NextReclaim);
        if (!mayHelp || _reclaimer == null || _reclaimer == thread)
        {
            return false;
        }

        long freeFrames = Guard.State.Frames.FreeFrames;
        Scheduler.WakeAll(ref _idleReclaimer, 0);
        long result = Scheduler.Block(ref _asking, ThreadActivity.Waiting, Clock.Now() + Patience);
        process->NextReclaim = Clock.Now() + PauseForProgram;
        return result == 0 && Guard.State.Frames.FreeFrames - freeFrames >= LeastFramesWon;
    }

    /// <summary>For the reclaimer. Those who ask during a collection wait for the next, as their garbage may be newer.</summary>
    public void Wait()
    {
        _reclaimer = Instructions.CurrentThread();
        Scheduler.WakeAll(ref _beingServed, 0);
        while (_asking.First == null)
        {
            Scheduler.Block(ref _idleReclaimer, ThreadActivity.Waiting, Limits.Never);
        }

        while (_asking.First != null)
        {
            Scheduler.MoveWaiter(_asking.First, ref _beingServed);
        }
    }
}
