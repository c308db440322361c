namespace CosmosKernel.Nucleus.Time;

/// <summary>What a <see cref="Bellringer{TMachine}"/> needs of the CPU that calls it.</summary>
internal unsafe interface IBellMachine
{
    static abstract int CpuIndex { get; }

    static abstract long Now { get; }

    static abstract bool IsAnyCpuBusy { get; }

    /// <summary>Sets this CPU's timer, in place of what it was set for.</summary>
    static abstract void StartTimer(long duration);

    /// <summary>As <see cref="SteadyTime.ExpectReadingBy"/>.</summary>
    static abstract void ExpectReadingBy(long time);

    /// <summary>It may add bells.</summary>
    static abstract void Ring(Bell* bell);
}
