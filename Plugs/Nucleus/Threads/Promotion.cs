namespace CosmosKernel.Nucleus.Threads;

/// <summary>
/// Why a thread runs above its own priority, and whom it lends that to. Valid when zeroed. It is <see cref="Priorities"/>'s.
/// </summary>
internal unsafe struct Promotion
{
    /// <summary>While this is set, the thread's priority is not its own, which is <see cref="Own"/>.</summary>
    public bool IsRaised;
    public SchedulingPriority Own;

    /// <summary>The collector waits for the thread to stop.</summary>
    public bool IsAwaited;

    /// <summary>Its time slice ended while it was raised.</summary>
    public bool OwesSlice;

    /// <summary>The id of the holder of the lock that it waits for, or 0, and what that thread has of it. The lowest is no loan.</summary>
    public int Borrower;
    public SchedulingPriority Lent;

    /// <summary>For each priority, how many threads lend it to this one.</summary>
    public fixed int Loans[RunQueues.PriorityCount];
}
