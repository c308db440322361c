namespace CosmosKernel.Nucleus.Synchronization;

/// <summary>What <see cref="EpilogueGuard{TState, TMachine}"/> needs of the CPU that calls it.</summary>
internal interface IGuardMachine
{
    static abstract ref GuardLocal Local { get; }

    static abstract bool InterruptsEnabled { get; }

    static abstract long Timestamp { get; }

    static abstract void DisableInterrupts();

    static abstract void EnableInterrupts();

    /// <summary>Enables interrupts and waits for one, with no gap between the two.</summary>
    static abstract void EnableInterruptsAndHalt();

    /// <summary>Spins for a moment.</summary>
    static abstract void Pause();

    /// <summary>Ends another CPU's halt.</summary>
    static abstract void Wake(int cpu);

    /// <summary>Level ½. It may switch threads, and so return on another CPU.</summary>
    static abstract void RunEpilogue(byte epilogue);

    static abstract void ReportMisuse(ReadOnlySpan<byte> message);
}
