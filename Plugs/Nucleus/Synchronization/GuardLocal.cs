namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>One CPU's part of the Guard. Only that CPU changes it; the flag and the queue, with interrupts off.</summary>
internal struct GuardLocal
{
    public int Index;

    /// <summary>The CPU is at level ½: it holds the Guard's lock, or waits for it.</summary>
    public bool IsActive;
    public EpilogueQueue Epilogues;

    public long Entries;
    public long EpiloguesRun;
    public long Halts;
    public long LongestHold;
    public int DeepestQueue;
}
