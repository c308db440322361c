namespace CosmosKernel.Nucleus.Time;

/// <summary>The two counters whose frequencies must be measured.</summary>
internal interface ICpuCounters
{
    /// <summary>Runs up.</summary>
    long Tsc { get; }

    /// <summary>Runs down.</summary>
    uint ApicTimer { get; }
}
