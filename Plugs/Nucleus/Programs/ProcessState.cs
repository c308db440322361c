namespace CosmosKernel.Nucleus.Programs;

/// <summary>The stages of a process's life, in order.</summary>
internal enum ProcessState
{
    Alive,

    /// <summary>Its threads end as they next leave the nucleus.</summary>
    Ending,

    /// <summary>Only its report is left.</summary>
    Ended,

    /// <summary>The kernel's managed code has been told, and has yet to take the report.</summary>
    Announced,
}
