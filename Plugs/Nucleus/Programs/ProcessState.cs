namespace CosmosKernel.Nucleus.Programs;

/// <summary>The stages of a process's life, in order.</summary>
internal enum ProcessState
{
    Alive,

    /// <summary>Its threads end as they next leave the nucleus.</summary>
    Ending,

    /// <summary>Only its report is left.</summary>
    Ended,
}
