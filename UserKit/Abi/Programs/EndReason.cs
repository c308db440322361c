namespace CosmosKernel.Abi;

/// <summary>Why a process ended.</summary>
internal enum EndReason
{
    Exited,
    Killed,

    /// <summary>It gave up, as on an unhandled exception, and left a text.</summary>
    Aborted,
    Fault,
    StackOverflow,
    NoMemoryForStack,
}
